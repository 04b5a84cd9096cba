package org.nasion.core.data;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.nasion.core.InputException;

/**
 * Whatever was learnt, as named arrays and text, so that it can be cached and saved with none of a
 * plug-in's classes.
 *
 * @param kind what made it, such as "ica"
 */
public record Model(String kind, Map<String, double[][]> arrays, Map<String, List<String>> texts)
    implements Data {
  public Model {
    arrays = Collections.unmodifiableMap(new TreeMap<>(arrays));
    texts = Collections.unmodifiableMap(new TreeMap<>(texts));
  }

  public static Model of(String kind) {
    return new Model(kind, Map.of(), Map.of());
  }

  /** With an array whose rows may differ in length. */
  public Model with(String name, double[][] rows) {
    Map<String, double[][]> more = new HashMap<>(arrays);
    more.put(name, rows);
    return new Model(kind, more, texts);
  }

  public Model with(String name, double... vector) {
    return with(name, new double[][] {vector});
  }

  public Model with(String name, List<String> lines) {
    Map<String, List<String>> more = new HashMap<>(texts);
    more.put(name, List.copyOf(lines));
    return new Model(kind, arrays, more);
  }

  public Model with(String name, String text) {
    return with(name, List.of(text));
  }

  /** With another model inside it, which {@link #part} gives back. */
  public Model with(String name, Model inner) {
    Map<String, double[][]> moreArrays = new HashMap<>(arrays);
    Map<String, List<String>> moreTexts = new HashMap<>(texts);
    inner.arrays.forEach((key, rows) -> moreArrays.put(name + "/" + key, rows));
    inner.texts.forEach((key, lines) -> moreTexts.put(name + "/" + key, lines));
    moreTexts.put(name, List.of(inner.kind));
    return new Model(kind, moreArrays, moreTexts);
  }

  public boolean has(String name) {
    return arrays.containsKey(name) || texts.containsKey(name);
  }

  public double[][] matrix(String name) {
    return entry(arrays, name);
  }

  public double[] vector(String name) {
    return matrix(name)[0];
  }

  public double number(String name) {
    return vector(name)[0];
  }

  public List<String> lines(String name) {
    return entry(texts, name);
  }

  public String text(String name) {
    return lines(name).getFirst();
  }

  public Model part(String name) {
    return new Model(text(name), under(arrays, name + "/"), under(texts, name + "/"));
  }

  private <T> T entry(Map<String, T> entries, String name) {
    T found = entries.get(name);
    if (found == null) {
      throw new InputException(
          "the " + kind + " model lacks its \"" + name + "\"; fit and save it again");
    }
    return found;
  }

  private static <T> Map<String, T> under(Map<String, T> entries, String prefix) {
    Map<String, T> inner = new HashMap<>();
    entries.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            inner.put(key.substring(prefix.length()), value);
          }
        });
    return inner;
  }

  @Override
  public List<Factors> labels() {
    return List.of();
  }

  @Override
  public Model select(Predicate<Factors> wanted) {
    return this;
  }
}
