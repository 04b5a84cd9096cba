package org.nasion.engine.source;

import java.util.List;
import org.nasion.core.Names;
import org.nasion.core.data.Factors;
import org.nasion.engine.RecordingInfo;

/** The files of one recording. */
public record Source(String id, Factors factors, List<Piece> pieces) {
  /**
   * What the devices recorded at one time; the first one's clock counts.
   *
   * @param factors the joined ones
   */
  public record Piece(Factors factors, List<SourceFile> files) {
    /** The file to which edits are tied. */
    public String source() {
      return files.getFirst().source();
    }
  }

  /** The id of a recording with these factors, unless another has it already. */
  public static String idOf(Factors factors) {
    return Names.forFile(String.join("_", factors.levels().values()));
  }

  public List<SourceFile> files() {
    return pieces.stream().flatMap(piece -> piece.files().stream()).toList();
  }

  public RecordingInfo info() {
    return new RecordingInfo(id, factors, files().stream().map(SourceFile::source).toList());
  }
}
