package org.cellbench.service.balancing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellbench.chip.Balancer;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Devices;
import org.cellbench.chip.HeatLimit;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.register.Finding;

/** Judges a run by the pack's thermistors, and by the dies of the devices that it heats. */
final class HeatWatch {
  private HeatWatch() {}

  static List<Finding> check(HeatLimit limit, Balancer.Request request, Sample now) {
    List<Finding> findings = new ArrayList<>();
    HeatLimit ofDies = new HeatLimit(Double.POSITIVE_INFINITY, limit.die());
    tooHot(ofDies, request, now)
        .map(why -> Finding.error(why, "Let it cool, and balance fewer cells at once."))
        .ifPresent(findings::add);
    HeatLimit ofThermistors = new HeatLimit(limit.thermistor(), Double.POSITIVE_INFINITY);
    tooHot(ofThermistors, request, now)
        .map(
            why ->
                Finding.error(
                    why,
                    "Let it cool. If the reading is wrong, state the board's thermistor in the"
                        + " profile; if the cells may be that hot, raise the run's limit."))
        .ifPresent(findings::add);
    List<Integer> blind =
        picked(request).stream()
            .filter(device -> !hasThermistor(now.devices().get(device)))
            .map(device -> device + 1)
            .toList();
    if (!blind.isEmpty()) {
      findings.add(
          Devices.on(
              blind,
              Finding.warning(
                  "No thermistor gives a reading, so hot cells would go unnoticed.",
                  "Check the thermistors, or stay with the pack.")));
    }
    return findings;
  }

  static Optional<String> tooHot(HeatLimit limit, Balancer.Request request, Sample now) {
    HeatLimit ofIdle = new HeatLimit(limit.thermistor(), Double.POSITIVE_INFINITY);
    for (int device = 0; device < now.devices().size(); device++) {
      Optional<String> why =
          (request.on(device).isEmpty() ? ofIdle : limit).passedBy(now.devices().get(device));
      if (why.isPresent()) {
        return Optional.of(on(device, why.get()));
      }
    }
    return Optional.empty();
  }

  /** A thermistor that heats past its span reads as shorted, and so has no value to compare. */
  static Optional<String> lostSensor(Balancer.Request request, Sample before, Sample now) {
    for (int device : picked(request)) {
      Map<String, Reading> then = before.devices().get(device).temperatures();
      for (Map.Entry<String, Reading> sensor :
          now.devices().get(device).temperatures().entrySet()) {
        if (!sensor.getValue().good()
            && then.getOrDefault(sensor.getKey(), sensor.getValue()).good()) {
          return Optional.of(
              on(device, HeatLimit.title(sensor.getKey()) + " can no longer be read."));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean hasThermistor(DeviceSample device) {
    return device.temperatures().entrySet().stream()
        .anyMatch(sensor -> !HeatLimit.isDie(sensor.getKey()) && sensor.getValue().good());
  }

  private static List<Integer> picked(Balancer.Request request) {
    return request.picks().stream().map(Balancer.Pick::device).distinct().sorted().toList();
  }

  private static String on(int device, String sentence) {
    return Devices.title(List.of(device + 1)) + ": " + sentence;
  }
}
