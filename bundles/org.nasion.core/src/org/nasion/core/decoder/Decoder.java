package org.nasion.core.decoder;

import org.nasion.core.settings.Configurable;

/**
 * A model family, on the {@code org.nasion.core.decoders} extension point. It implements one or
 * more of the interfaces that extend this one, and has no state.
 */
public interface Decoder<S extends Record> extends Configurable<S> {}
