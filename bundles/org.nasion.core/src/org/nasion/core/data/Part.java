package org.nasion.core.data;

/**
 * One of the files that were joined into a recording. Times in that file are the recording's less
 * {@code offset}.
 *
 * @param source the file's path from the data folder, with forward slashes
 * @param factors the joined factors, such as run 2
 * @param end the time at which the next part may begin
 */
public record Part(String source, Factors factors, double offset, double end) {}
