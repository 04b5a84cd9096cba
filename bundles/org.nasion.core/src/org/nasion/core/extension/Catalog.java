package org.nasion.core.extension;

import java.util.List;
import java.util.Optional;
import org.nasion.core.InputException;
import org.nasion.core.Names;

/** The installed extensions. Extensions use it, and never implement it. */
public interface Catalog {
  /** In order of name; no two share one. */
  List<Extension> all(Point point);

  /** What is wrong with the installed plug-ins, such as two that claim one name. */
  List<String> problems();

  /** How to install an extension that is missing, if that is known. */
  Optional<String> howToGet(Point point, String name);

  default Optional<Extension> find(Point point, String name) {
    return all(point).stream().filter(extension -> extension.name().equals(name)).findFirst();
  }

  /** As {@link #find}, but a missing one is the user's mistake. */
  default Extension get(Point point, String name) {
    return find(point, name)
        .orElseThrow(
            () ->
                new InputException(
                    howToGet(point, name)
                        .map(
                            how ->
                                "the "
                                    + point.element()
                                    + " \""
                                    + name
                                    + "\" is not installed; "
                                    + how)
                        .orElseGet(
                            () ->
                                "unknown "
                                    + point.element()
                                    + " \""
                                    + name
                                    + "\""
                                    + Names.hint(
                                        name, all(point).stream().map(Extension::name).toList()))));
  }
}
