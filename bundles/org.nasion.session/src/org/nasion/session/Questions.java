package org.nasion.session;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.nasion.core.InputException;
import org.nasion.session.Question.Truth;

/**
 * Deals a session's blocks from the list of questions.
 *
 * <p>A brain that only hears has its own response to each sentence, which a model can learn. So
 * after the training blocks each sentence is asked once, in one form that is drawn by lot, and
 * never one that a model has learnt from. Training takes the other sentences, in both forms and if
 * need be repeatedly. An open question is asked once in each form.
 */
final class Questions {
  private static final List<Truth> KNOWN = List.of(Truth.YES, Truth.NO);

  private final int perBlock;
  private final Deque<Question> open;
  private final Map<Truth, List<Question>> fresh = new EnumMap<>(Truth.class);
  private final Map<Truth, List<Question>> training = new EnumMap<>(Truth.class);

  /**
   * Refuses a list that is too short for the blocks.
   *
   * @param learnt the keys of the sentences that a saved model has learnt from
   * @param heard the keys of those of earlier sessions, which go to training first
   */
  Questions(
      QuestionList list,
      List<Protocol.Kind> blocks,
      int perBlock,
      Set<String> learnt,
      Set<String> heard,
      RandomGenerator random) {
    this.perBlock = perBlock;
    open = new ArrayDeque<>(list.open());
    List<List<Question>> pairs = new ArrayList<>(list.pairs());
    Collections.shuffle(pairs, random);
    pairs.sort(
        Comparator.comparing((List<Question> pair) -> !isAmong(pair, learnt))
            .thenComparing(pair -> !isAmong(pair, heard)));
    List<List<Question>> spare = new ArrayList<>();
    for (List<Question> pair : pairs) {
      if (isAmong(pair, learnt)
          || pair.stream().anyMatch(form -> of(training, form.truth()).size() < perBlock / 2)) {
        train(pair);
      } else {
        spare.add(pair);
      }
    }
    int tests =
        perBlock * (int) blocks.stream().filter(kind -> kind != Protocol.Kind.TRAINING).count();
    int found = setAside(spare.reversed(), tests / 2, random);
    if (found < tests) {
      int lacking =
          KNOWN.stream()
              .mapToInt(truth -> Math.max(0, perBlock / 2 - of(training, truth).size()))
              .max()
              .orElse(0);
      throw InputException.inFile(
          list.file(),
          "the list is too short. Only a sentence that no model has learnt from, in either form, is evidence, so the blocks after training need "
              + tests
              + " new sentences, and there are "
              + found
              + " beside those for training; add "
              + (tests - found + lacking)
              + " more known questions with their opposites, or plan fewer blocks");
    }
  }

  private static boolean isAmong(List<Question> pair, Set<String> keys) {
    return !keys.isEmpty() && pair.stream().anyMatch(form -> keys.contains(form.key()));
  }

  private void train(List<Question> pair) {
    pair.forEach(form -> of(training, form.truth()).add(form));
  }

  /** Takes one form each of sentences for so many yes and no, and gives the number taken. */
  private int setAside(List<List<Question>> spare, int each, RandomGenerator random) {
    List<List<Question>> either = new ArrayList<>();
    int found = 0;
    for (List<Question> pair : spare) {
      Truth first = pair.getFirst().truth();
      boolean hasBoth = pair.stream().anyMatch(form -> form.truth() != first);
      if (found == 2 * each || !hasBoth && of(fresh, first).size() == each) {
        train(pair);
        continue;
      }
      found++;
      if (hasBoth) {
        either.add(pair);
      } else {
        take(pair, first, random);
      }
    }
    Collections.shuffle(either, random);
    either.forEach(
        pair -> take(pair, of(fresh, Truth.YES).size() < each ? Truth.YES : Truth.NO, random));
    KNOWN.forEach(truth -> Collections.shuffle(of(fresh, truth), random));
    return found;
  }

  private void take(List<Question> pair, Truth truth, RandomGenerator random) {
    List<Question> forms = pair.stream().filter(form -> form.truth() == truth).toList();
    of(fresh, truth).add(forms.get(random.nextInt(forms.size())));
  }

  boolean hasOpen() {
    return !open.isEmpty();
  }

  /** In random order, with as many yes as no. In an open block up to half are open. */
  List<Question> draw(Protocol.Kind kind, RandomGenerator random) {
    List<Question> block = new ArrayList<>();
    while (kind == Protocol.Kind.OPEN && hasOpen() && block.size() < perBlock / 2) {
      block.add(open.remove());
    }
    while (block.size() < perBlock) {
      for (Truth truth : KNOWN) {
        List<Question> waiting = of(kind == Protocol.Kind.TRAINING ? training : fresh, truth);
        block.add(waiting.removeFirst());
        if (kind == Protocol.Kind.TRAINING) {
          waiting.add(block.getLast());
        }
      }
    }
    Collections.shuffle(block, random);
    return block;
  }

  private static List<Question> of(Map<Truth, List<Question>> questions, Truth truth) {
    return questions.computeIfAbsent(truth, _ -> new ArrayList<>());
  }
}
