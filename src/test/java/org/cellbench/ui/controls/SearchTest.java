package org.cellbench.ui.controls;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.cellbench.chip.Chips;
import org.cellbench.register.Field;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
  @ParameterizedTest
  @CsvSource({
    "isl94202, over voltage, OV OVR OVDT OVLO OVF, UV UVR",
    "isl94202, under voltage, UV UVR UVDT UVLO UVF, OV OVR",
    "isl94202, over current, DOC DOCT COC COCT DOCF, OV COT",
    "isl94202, short circuit, DSC DSCT DSCF, DOC",
    "isl94202, over temperature, COT COTR DOT CBOT IOT IOTR DOTF, CUT DUTR",
    "isl94202, under temperature, CUT CUTR DUT CBUT CUTF, COT DOTR",
    "isl94208, over current, OCDV OCDT OCCV DOC, IOT",
    "isl9216, short circuit, SCDV SCLONG DSC, OCCV",
    "isl9216, over temperature, XOT DISXTSD, DOC",
    "isl94212, over voltage, OVL OV, UVL",
    "isl94212, over temperature, ETL ITL OT, OVL",
    "max17843, under voltage, UVTHSET UVTHCLR ALRTUV, OVTHSET",
    "max17843, over temperature, AINOT ALRTTHOT, AINUT",
    "max17843, under temperature, AINUT ALRTTCOLD, AINOT"
  })
  void aFaultIsFoundInEverySpelling(String chip, String fault, String found, String notFound)
      throws Exception {
    for (String gap : List.of("", "-", " ", "  ", "\u2011")) {
      Search search = new Search(fault.replace(" ", gap).replace('o', 'O'));
      assertThat(
              Chips.named(chip).map().registers().stream()
                  .flatMap(register -> register.fields().stream())
                  .filter(
                      field -> search.findsSetting(field.name(), field.title(), field.group(), ""))
                  .map(Field::name))
          .contains(found.split(" "))
          .doesNotContain(notFound.split(" "));
    }
  }
}
