package org.nasion.stage.bins;

import java.util.List;

/**
 * One bin of a descriptor file.
 *
 * @param before the items before the locking one, the nearest first; likewise {@code after}
 */
record Bin(int number, String label, List<Item> before, Item locking, List<Item> after) {}
