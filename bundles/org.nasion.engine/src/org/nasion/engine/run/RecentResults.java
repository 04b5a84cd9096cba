package org.nasion.engine.run;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nasion.core.stage.Result;
import org.nasion.engine.RunOptions;

/** The recordings and epochs that were last looked at, for as long as memory allows. */
final class RecentResults {
  private static final int MOST = 32;

  private final Map<List<Object>, SoftReference<Result>> results =
      new LinkedHashMap<>(MOST, 0.75f, true);

  /** Results read their files on demand, so equal content in another folder is another result. */
  synchronized Optional<Result> get(RunOptions where, String key) {
    return Optional.ofNullable(results.get(List.of(where.data(), key))).map(SoftReference::get);
  }

  synchronized void put(RunOptions where, String key, Result result) {
    results.put(List.of(where.data(), key), new SoftReference<>(result));
    if (results.size() > MOST) {
      results.remove(results.keySet().iterator().next());
    }
  }
}
