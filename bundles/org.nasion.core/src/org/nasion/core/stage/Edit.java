package org.nasion.core.stage;

import java.util.Set;

/**
 * One decision made by eye. The engine replays the kinds that are named here; any other kind goes
 * to the stage of its step.
 *
 * @param source the file that it is tied to, as {@code Part.source}; empty for a group step
 * @param step the step's id; it matters for events and for a stage's own kinds, and says where a
 *     marked channel was seen
 * @param target a channel, an event's label, or whatever the stage's kind is about
 * @param start in s, in the source file, or in the epoch for a stage's window; NaN if it has none
 * @param end likewise
 * @param value the reason, or what else the kind needs
 */
public record Edit(
    String kind,
    String source,
    String step,
    String target,
    double start,
    double end,
    String value) {
  /** The channel {@code target} is bad from the moment that it exists. */
  public static final String BAD_CHANNEL = "bad-channel";

  /** The channel {@code target} is good, whatever a step finds. */
  public static final String GOOD_CHANNEL = "good-channel";

  /** From {@code start} to {@code end}. */
  public static final String BAD_STRETCH = "bad-stretch";

  /** An event {@code target} at {@code start}, added after the step. */
  public static final String ADD_EVENT = "add-event";

  /** The event {@code target} nearest to {@code start}, after the step. */
  public static final String DELETE_EVENT = "delete-event";

  /** The event {@code target} nearest to {@code start} goes to {@code end}, after the step. */
  public static final String MOVE_EVENT = "move-event";

  /** The epoch whose event is nearest to {@code start}; of condition {@code target}, if given. */
  public static final String REJECT_EPOCH = "reject-epoch";

  /** That epoch stays, whatever a rule finds. */
  public static final String KEEP_EPOCH = "keep-epoch";

  /** A person has looked at the step; it changes no result. */
  public static final String REVIEWED = "reviewed";

  /** The kinds whose {@code target} is a channel. */
  public static final Set<String> CHANNEL_KINDS = Set.of(BAD_CHANNEL, GOOD_CHANNEL);

  /** The kinds that never reach a stage. */
  public static final Set<String> ENGINE_KINDS =
      Set.of(
          BAD_CHANNEL,
          GOOD_CHANNEL,
          BAD_STRETCH,
          ADD_EVENT,
          DELETE_EVENT,
          MOVE_EVENT,
          REJECT_EPOCH,
          KEEP_EPOCH,
          REVIEWED);
}
