package org.nasion.ui.form;

import java.util.Optional;
import org.nasion.core.settings.Node;

/** The controls of one value. */
interface Field {
  /** None while it is left empty, so that the default holds. */
  Optional<Node> value();
}
