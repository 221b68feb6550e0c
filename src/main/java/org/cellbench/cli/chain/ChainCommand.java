package org.cellbench.cli.chain;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.chip.ChainSurvey;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.cli.base.BoardOption;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.print.ChainText;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.cli.print.Text;
import org.cellbench.register.Finding;
import org.cellbench.service.chain.ChainState;
import org.cellbench.service.connection.Connection;
import org.cellbench.service.monitoring.Monitor;
import org.cellbench.service.monitoring.Snapshot;
import org.cellbench.units.Board;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "chain", description = "List the devices of a daisy chain, and locate a break.")
public final class ChainCommand extends ChipCommand {
  @Mixin private BoardOption boardOption;

  @Override
  protected int run() throws InputException, BusException {
    if (chip().mostDevices() == 1) {
      throw ChainState.noChain(chip());
    }
    Board board = boardOption.board(chip(), output());
    return connected(chip(), false, connection -> list(connection, board));
  }

  private int list(Connection connection, Board board) throws BusException, InputException {
    Snapshot snapshot = new Monitor().next(connection, board);
    ChainSurvey survey = snapshot.chain().orElseThrow(() -> ChainState.noChain(snapshot.chip()));
    List<DeviceSample> samples = snapshot.sample().devices();
    output().result(() -> json(survey, samples), () -> describe(survey, samples));
    return survey.broken() ? Exit.FOUND : Exit.DONE;
  }

  private static JsonObject json(ChainSurvey survey, List<DeviceSample> samples) {
    JsonArray devices = new JsonArray();
    for (int i = 0; i < samples.size(); i++) {
      ChainSurvey.Device device = survey.devices().get(i);
      JsonObject json =
          Json.object(
              "device", i + 1, "identity", device.identity(), "linkErrors", device.linkErrors());
      json.asMap().putAll(Json.device(samples.get(i)).asMap());
      devices.add(json);
    }
    return Json.object(
        "found", samples.size(),
        "expected", Json.orNull(survey.expected()),
        "breakAbove", Json.orNull(survey.breakAbove()),
        "devices", devices);
  }

  private static String describe(ChainSurvey survey, List<DeviceSample> samples) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "Device", "Identity", "Cells", "Voltages", "Temperatures", "Link errors", "Faults"));
    for (int i = 0; i < samples.size(); i++) {
      DeviceSample device = samples.get(i);
      rows.add(
          List.of(
              String.valueOf(i + 1),
              survey.devices().get(i).identity(),
              String.valueOf(device.cells().size()),
              Reading.span(device.cells(), 3, "V"),
              ChainText.temperatures(device),
              String.valueOf(survey.devices().get(i).linkErrors()),
              device.faults().isEmpty() ? "none" : String.join(" ", device.faults())));
    }
    return Text.table(rows)
        + "\n"
        + Text.wrap(
            "", ChainState.breakIn(survey).map(Finding::text).orElse(ChainState.count(survey)));
  }

  @Override
  protected boolean warnsOfABreak() {
    return false;
  }
}
