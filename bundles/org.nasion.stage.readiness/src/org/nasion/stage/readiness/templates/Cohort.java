package org.nasion.stage.readiness.templates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nasion.core.data.Model;
import org.nasion.methods.alignment.Rows;
import org.nasion.numerics.linear.Matrices;

/**
 * Averages as rows of numbers, each with its person and task. A task's template is the mean of its
 * rows.
 *
 * @param tasks the tasks that have templates; a row's task may be another, or empty
 */
record Cohort(
    List<String> tasks, List<String> personOfRow, List<String> taskOfRow, double[][] rows) {
  static Cohort from(Model model) {
    return new Cohort(
        model.lines("tasks"),
        model.lines("person of row"),
        model.lines("task of row"),
        model.matrix("rows"));
  }

  Model into(Model model) {
    return model
        .with("tasks", tasks)
        .with("person of row", personOfRow)
        .with("task of row", taskOfRow)
        .with("rows", rows);
  }

  int size() {
    return rows.length;
  }

  /** Each task's template, made without one person. */
  double[][] templates(Optional<String> without) {
    double[][] sums = new double[tasks.size()][rows[0].length];
    int[] counts = new int[tasks.size()];
    for (int row = 0; row < size(); row++) {
      if (!without.equals(Optional.of(personOfRow.get(row)))) {
        int task = tasks.indexOf(taskOfRow.get(row));
        Matrices.addScaled(sums[task], 1, rows[row]);
        counts[task]++;
      }
    }
    return IntStream.range(0, sums.length)
        .mapToObj(task -> Rows.scaled(sums[task], 1.0 / counts[task]))
        .toArray(double[][]::new);
  }

  /**
   * For each row of another cohort, or of this one, its RMS distance from each template made
   * without its person.
   */
  double[][] distances(Cohort others) {
    Map<String, double[][]> templates = new HashMap<>();
    return IntStream.range(0, others.size())
        .mapToObj(
            row ->
                Arrays.stream(
                        templates.computeIfAbsent(
                            others.personOfRow.get(row), person -> templates(Optional.of(person))))
                    .mapToDouble(
                        template -> {
                          double[] gap = template.clone();
                          Matrices.addScaled(gap, -1, others.rows[row]);
                          return Math.sqrt(Matrices.dot(gap, gap) / gap.length);
                        })
                    .toArray())
        .toArray(double[][]::new);
  }

  /**
   * The place of the smallest distance. A template that shuffled labels have left empty is never
   * nearest.
   */
  static int nearest(double[] distances) {
    return IntStream.range(0, distances.length)
        .boxed()
        .min(Comparator.comparingDouble(task -> distances[task]))
        .orElseThrow();
  }

  /**
   * Counts of rows by their own task and then by the nearest; rows of an unknown task are left out.
   */
  double[][] confusion(double[][] distances) {
    double[][] counts = new double[tasks.size()][tasks.size()];
    for (int row = 0; row < size(); row++) {
      int task = tasks.indexOf(taskOfRow.get(row));
      if (task >= 0) {
        counts[task][nearest(distances[row])]++;
      }
    }
    return counts;
  }

  /**
   * The mean, over the tasks that occur, of the share of rows that are nearest to their own
   * template.
   */
  double accuracy(double[][] distances) {
    double[][] counts = confusion(distances);
    return IntStream.range(0, counts.length)
        .mapToDouble(task -> counts[task][task] / Arrays.stream(counts[task]).sum())
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  /**
   * With the tasks shuffled within each person, or between people if nobody has more than one task.
   */
  Cohort shuffled(RandomGenerator random) {
    Collection<List<Integer>> people =
        IntStream.range(0, size())
            .boxed()
            .collect(
                Collectors.groupingBy(personOfRow::get, LinkedHashMap::new, Collectors.toList()))
            .values();
    List<String> shuffled = new ArrayList<>(taskOfRow);
    if (people.stream().allMatch(own -> own.stream().map(taskOfRow::get).distinct().count() == 1)) {
      List<String> taskOfPerson =
          new ArrayList<>(people.stream().map(own -> taskOfRow.get(own.getFirst())).toList());
      Collections.shuffle(taskOfPerson, random);
      people.forEach(
          own -> {
            String task = taskOfPerson.removeLast();
            own.forEach(row -> shuffled.set(row, task));
          });
    } else {
      for (List<Integer> own : people) {
        List<String> labels = new ArrayList<>(own.stream().map(taskOfRow::get).toList());
        Collections.shuffle(labels, random);
        own.forEach(row -> shuffled.set(row, labels.removeLast()));
      }
    }
    return new Cohort(tasks, personOfRow, shuffled, rows);
  }
}
