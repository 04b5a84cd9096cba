package org.nasion.core.design;

/** Whether neighbouring trials of one class, which share slow drift, make one unit. */
public enum Blocks {
  /** Where neighbours share their class more often than a random order would make them. */
  AUTO,
  ALWAYS,
  /** For trials that were only sorted afterwards. People, sessions and copies still stay whole. */
  NEVER
}
