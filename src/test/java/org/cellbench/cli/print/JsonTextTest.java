package org.cellbench.cli.print;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import org.junit.jupiter.api.Test;

class JsonTextTest {
  @Test
  void printsEveryKindOfValueAsGsonDoes() {
    JsonObject all =
        JsonParser.parseString(
                """
                {"text": "<45 °C> \\"hot\\"\\n", "none": null, "empty": [{}, []],
                 "list": [1, 2.50, true, null, {"digits": "7"}]}
                """)
            .getAsJsonObject();
    all.addProperty("small", 1e-6);
    all.addProperty("endless", Double.POSITIVE_INFINITY);

    assertThat(JsonText.of(all))
        .isEqualTo(
            new GsonBuilder()
                .setPrettyPrinting()
                .serializeNulls()
                .disableHtmlEscaping()
                .create()
                .toJson(all));
  }
}
