package org.nasion.core.extension;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;

/** Tells users what an extension is. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface About {
  /** The usual topics, in the order of an analysis. Lists show any other after them. */
  List<String> TOPICS =
      List.of(
          "Prepare",
          "Events",
          "Filter",
          "Clean",
          "Epochs",
          "Align",
          "Measure",
          "Spectra",
          "fNIRS",
          "Decode",
          "Statistics",
          "Output");

  /** One short sentence. */
  String summary();

  /** The method, its conventions and limits, and the keys and measures of its table. */
  String details() default "";

  /** The heading under which lists show it, such as one of {@link #TOPICS}. */
  String topic() default "Other";

  /** For a stage: settings that work, as a study writes them. */
  String example() default "{}";
}
