package org.nasion.stage.readiness;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.nasion.core.Numbers;
import org.nasion.core.data.TimeAxis;
import org.nasion.methods.erp.Reading;
import org.nasion.methods.erp.Stretch;
import org.nasion.stage.readiness.curves.CurveReader;
import org.nasion.stage.readiness.curves.Redraws;
import org.nasion.stage.readiness.curves.Trace;
import org.nasion.stage.readiness.onset.OnsetFinder;
import org.nasion.stage.readiness.onset.OnsetMethod;
import org.nasion.stage.readiness.onset.OnsetRules;
import org.nasion.stage.readiness.onset.Onsets;

/**
 * The onsets of a stage's traces. The joint method answers only where the peak stands out from the
 * noise; the published ones answer as they would, with a note.
 */
final class OnsetSearch {
  static final double LEVEL = 0.05;
  static final int LEAST_DRAWS = 19;

  /**
   * Where trials cannot be flipped, a clear peak is at least this many times the curve's RMS before
   * the earliest onset.
   */
  private static final double CLEAR_RATIO = 5;

  private final CurveReader reader;
  private final OnsetRules rules;
  private final List<Trace> traces;
  private final List<Reading> chances;

  OnsetSearch(
      CurveReader reader, OnsetRules rules, List<Trace> traces, Redraws redraws, int draws) {
    this.reader = reader;
    this.rules = rules;
    this.traces = traces;
    TimeAxis.Range range = reader.times().range(rules.peak(), "rules");
    chances =
        redraws.p(
            draws < LEAST_DRAWS ? 0 : draws,
            curve -> Arrays.stream(curve, range.start(), range.end()).min().orElseThrow());
  }

  OnsetFinder finder(Trace trace, double[] curve) {
    return new OnsetFinder(
        curve, reader.times(), reader.baseline(), rules, trace.site().lateralised());
  }

  /** How often noise makes as large a peak as that of the trace at this place. */
  Reading chance(int trace) {
    return chances.get(trace);
  }

  /** Why that trace's peak may be noise; empty if it is clear. */
  String doubt(int index) {
    Reading chance = chance(index);
    if (chance.exists()) {
      return chance.value() <= LEVEL
          ? ""
          : "the peak does not stand out from the noise (p " + Numbers.brief(chance.value()) + ")";
    }
    Trace trace = traces.get(index);
    double peak = trace.values()[finder(trace, trace.values()).peak()];
    return -peak > CLEAR_RATIO * quietNoise(reader, trace, rules.early().start())
        ? ""
        : "the peak is less than " + Numbers.brief(CLEAR_RATIO) + " times the baseline's noise";
  }

  /**
   * The curve's RMS from the epoch's start to a time, or to the baseline's end if that is later.
   */
  static double quietNoise(CurveReader reader, Trace trace, double until) {
    int end =
        Math.clamp(reader.times().index(until), reader.baseline().end(), reader.times().length());
    return new Stretch(trace.values(), reader.times(), new TimeAxis.Range(0, end))
        .rootMeanSquare()
        .value();
  }

  Onsets find(int index, OnsetMethod method) {
    Trace trace = traces.get(index);
    if (!trace.exists()) {
      return Onsets.missing(trace.missing());
    }
    String doubt = doubt(index);
    if (!doubt.isEmpty() && method == OnsetMethod.JOINT) {
      return Onsets.missing(doubt);
    }
    Onsets found = finder(trace, trace.values()).find(method);
    UnaryOperator<Reading> noted =
        onset -> onset.exists() && !doubt.isEmpty() ? new Reading(onset.value(), doubt) : onset;
    return new Onsets(noted.apply(found.early()), noted.apply(found.late()), found.drawn());
  }
}
