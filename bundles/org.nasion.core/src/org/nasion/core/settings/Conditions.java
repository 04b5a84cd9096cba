package org.nasion.core.settings;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Event labels by condition, written {@code [a, b]} or {@code {left: [a, b], right: [c]}}. */
public record Conditions(Map<String, List<String>> labels) {
  public Conditions {
    labels = Collections.unmodifiableMap(new LinkedHashMap<>(labels));
  }

  public List<String> names() {
    return List.copyOf(labels.keySet());
  }
}
