package org.nasion.engine;

import java.util.List;
import org.nasion.core.data.Factors;

/**
 * One of a study's recordings.
 *
 * @param id unique in the study, and safe as a file's name
 * @param sources its files, from the data folder
 */
public record RecordingInfo(String id, Factors factors, List<String> sources) {}
