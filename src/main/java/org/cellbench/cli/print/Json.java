package org.cellbench.cli.print;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellbench.chip.DeviceSample;
import org.cellbench.chip.Reading;
import org.cellbench.chip.Sample;
import org.cellbench.profile.Profile;
import org.cellbench.profile.format.Format;
import org.cellbench.register.Change;
import org.cellbench.register.Finding;
import org.cellbench.register.Image;
import org.cellbench.service.monitoring.FlagEvent;
import org.cellbench.service.registers.WriteReport;
import org.cellbench.service.rehearsal.Untried;
import org.cellbench.units.Numbers;

/** Results laid out for programs. Names and meanings here are a promise. */
public final class Json {
  private Json() {}

  /** An object of names and values in turn. An empty Optional leaves its name out. */
  public static JsonObject object(Object... namesAndValues) {
    JsonObject object = new JsonObject();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      if (!Optional.empty().equals(namesAndValues[i + 1])) {
        object.add((String) namesAndValues[i], value(namesAndValues[i + 1]));
      }
    }
    return object;
  }

  public static <T> JsonArray array(Collection<T> items, Function<T, Object> each) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(value(each.apply(item))));
    return array;
  }

  private static JsonElement value(Object value) {
    if (value instanceof JsonElement element) {
      return element;
    } else if (value instanceof Optional<?> optional) {
      return optional.map(Json::value).orElse(JsonNull.INSTANCE);
    } else if (value instanceof Collection<?> items) {
      return array(items, item -> item);
    } else if (value instanceof Map<?, ?> map) {
      return object(
          map.entrySet().stream()
              .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
              .toArray());
    } else if (value instanceof Boolean flag) {
      return new JsonPrimitive(flag);
    } else if (value instanceof Double number) {
      return new JsonPrimitive(Math.round(number * 1e6) / 1e6);
    }
    return value instanceof Number number
        ? new JsonPrimitive(number)
        : new JsonPrimitive(value.toString());
  }

  public static JsonElement orNull(OptionalInt number) {
    return number.isPresent() ? new JsonPrimitive(number.getAsInt()) : JsonNull.INSTANCE;
  }

  public static JsonArray untried(List<Untried> untried) {
    return array(untried, one -> object("settings", one.settings(), "reason", one.reason()));
  }

  public static JsonArray findings(List<Finding> findings) {
    return array(
        findings,
        one ->
            object(
                "level",
                one.level().label(),
                "settings",
                one.settings(),
                "message",
                one.problem(),
                "remedy",
                one.remedy()));
  }

  public static JsonArray changes(List<Change> changes, String beforeName, String afterName) {
    return array(
        changes,
        one ->
            object(
                "setting",
                one.field().name(),
                "devices",
                Optional.of(one.devices()).filter(numbers -> !numbers.isEmpty()),
                beforeName,
                one.before(),
                afterName,
                one.after()));
  }

  /** The profile's own format, so that it can be saved and opened. */
  public static JsonElement profile(Profile profile) {
    return JsonParser.parseString(new String(Format.JSON.write(profile), UTF_8));
  }

  public static JsonObject report(WriteReport report) {
    return object(
        "outcome", word(report.outcome()),
        "message", report.summary(),
        "pagesWritten", report.pagesWritten(),
        "verified", report.outcome().good(),
        "crc32", report.eeprom().map(Image::crc32),
        "backup", report.backup(),
        "changes", changes(report.changes(), "from", "to"),
        "findings", findings(report.findings()));
  }

  public static JsonObject sample(Sample sample, List<FlagEvent> events) {
    Caveats caveats = new Caveats();
    JsonObject json =
        object(
            "time", sample.time(),
            "pack", reading("pack", sample.pack(), 2, caveats),
            "current", reading("current", sample.current(), 4, caveats),
            "devices", array(sample.devices(), Json::device));
    caveats.addTo(json);
    if (!events.isEmpty()) {
      json.add("events", array(events, Json::event));
    }
    return json;
  }

  public static JsonObject device(DeviceSample device) {
    Caveats caveats = new Caveats();
    List<Optional<Double>> cells = new ArrayList<>();
    device
        .cells()
        .forEach(cell -> cells.add(reading("cell" + (cells.size() + 1), cell, 4, caveats)));
    Map<String, Optional<Double>> temperatures = new LinkedHashMap<>();
    device
        .temperatures()
        .forEach((name, one) -> temperatures.put(name, reading(name, one, 2, caveats)));
    JsonObject json =
        object(
            "cells",
            cells,
            "temperatures",
            temperatures,
            "faults",
            device.faults(),
            "flags",
            device.flags(),
            "fets",
            device.fets(),
            "mode",
            device.mode(),
            "balancing",
            device.balancing());
    caveats.addTo(json);
    return json;
  }

  public static JsonObject event(FlagEvent event) {
    return object(
        "time",
        event.time(),
        "device",
        event.device().stream().boxed().findFirst(),
        "flag",
        event.flag(),
        "set",
        event.set(),
        "evidence",
        event.evidence());
  }

  private static Optional<Double> reading(
      String name, Reading reading, int decimals, Caveats caveats) {
    if (reading.unsteady()) {
      caveats.unsteady.add(name);
    }
    if (reading.good()) {
      return Optional.of(Double.parseDouble(Numbers.fixed(reading.value(), decimals)));
    }
    if (reading.quality() != Reading.Quality.ABSENT) {
      caveats.unavailable.put(name, word(reading.quality()));
    }
    return Optional.empty();
  }

  /** What a number, or the lack of one, does not say. */
  private static final class Caveats {
    final Map<String, String> unavailable = new LinkedHashMap<>();
    final List<String> unsteady = new ArrayList<>();

    void addTo(JsonObject json) {
      if (!unavailable.isEmpty()) {
        json.add("unavailable", value(unavailable));
      }
      if (!unsteady.isEmpty()) {
        json.add("unsteady", value(unsteady));
      }
    }
  }

  /** NO_ANSWER as "no-answer". */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
