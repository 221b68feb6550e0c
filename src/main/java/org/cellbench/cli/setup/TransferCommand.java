package org.cellbench.cli.setup;

import java.util.List;
import org.cellbench.bus.BusException;
import org.cellbench.cli.base.ChipCommand;
import org.cellbench.cli.print.Exit;
import org.cellbench.cli.print.Json;
import org.cellbench.register.Image;
import org.cellbench.service.connection.RawTransfers;
import org.cellbench.units.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "transfer",
    description = "Send one raw transfer. Calibration and reserved addresses are never written.")
public final class TransferCommand extends ChipCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "WORD",
      description =
          "\"read REGISTER [COUNT]\" or \"write REGISTER BYTE...\", with the register and bytes in"
              + " hex.")
  private List<String> words;

  @Option(
      names = "--force",
      description =
          "Go on although a check failed, or the chip looks like another or has another host.")
  private boolean force;

  @Override
  protected int run() throws InputException, BusException {
    RawTransfers.Request request = RawTransfers.parse(String.join(" ", words));
    return connected(
        chip(),
        force,
        connection -> {
          RawTransfers.Reply reply =
              RawTransfers.send(connection, request, connection.chip().assumedBoard(), force);
          output().warn(reply.findings());
          if (reply.read().isEmpty()) {
            output().status("Nothing was sent. --force overrides a check.");
            return Exit.FOUND;
          }
          Image read = reply.read().get();
          output()
              .result(
                  () -> Json.object("tx", request.write(), "rx", read),
                  () -> read.size() == 0 ? "Sent " + request.write() + "." : read.toString());
          return Exit.DONE;
        });
  }
}
