package org.nasion.core.extension;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Tells users what an extension is. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface About {
  /** One short sentence. */
  String summary();

  /** The method, its conventions and limits, and the keys and measures of its table. */
  String details() default "";

  /** The heading under which lists show it, such as Prepare, Events, Clean, Measure or Decode. */
  String topic() default "Other";

  /** For a stage: settings that work, as a study writes them. */
  String example() default "{}";
}
