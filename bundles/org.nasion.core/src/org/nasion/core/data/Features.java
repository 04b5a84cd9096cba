package org.nasion.core.data;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Numbers that describe each kept trial.
 *
 * @param columns what each number is, such as channel Cz, band alpha, feature skewness
 * @param values one row for each trial
 * @param window the part of the trial that they describe
 */
public record Features(
    List<Factors> columns, List<Trial> trials, double[][] values, Window window, History history)
    implements Data {
  public Features {
    columns = List.copyOf(columns);
    trials = List.copyOf(trials);
  }

  @Override
  public List<Factors> labels() {
    return trials.stream().map(Trial::factors).toList();
  }

  @Override
  public Features select(Predicate<Factors> wanted) {
    List<Integer> rows =
        IntStream.range(0, trials.size())
            .filter(i -> wanted.test(trials.get(i).factors()))
            .boxed()
            .toList();
    return new Features(
        columns,
        rows.stream().map(trials::get).toList(),
        rows.stream().map(i -> values[i]).toArray(double[][]::new),
        window,
        history);
  }
}
