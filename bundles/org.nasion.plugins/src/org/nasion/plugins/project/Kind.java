package org.nasion.plugins.project;

import java.util.Arrays;
import java.util.Optional;
import org.nasion.core.Names;
import org.nasion.core.extension.Point;

/** What a new plug-in adds. */
public enum Kind {
  STAGE("put \"- @NAME@\" among a study's steps"),
  FORMAT("try: nasion info FILE.@NAME@"),
  DECODER("put \"model: @NAME@\" in a decoding step"),
  DEVICE("try: nasion devices"),
  PERSPECTIVE("start the workbench, and open the perspective @TITLE@");

  final String use;

  Kind(String use) {
    this.use = use;
  }

  /** As the command line spells it. */
  public String word() {
    return Names.dashed(name());
  }

  /** None for a perspective, which is on a point of Eclipse's. */
  public Optional<Point> point() {
    return Arrays.stream(Point.values()).filter(point -> point.name().equals(name())).findFirst();
  }
}
