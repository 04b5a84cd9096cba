package org.nasion.session;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nasion.core.WholeFile;

class AttemptsTest {
  private static final String FIRST_FORM =
      "patient,block,kind,trial,question,truth,decoded,score,delay,evidence,asleep,rehearsal";

  @TempDir private Path home = Path.of("");

  private Attempts before(String name) {
    return Attempts.before(home.resolve(name), home, "P1", false);
  }

  private void save(String name, String header, String row) throws IOException {
    WholeFile.write(home.resolve(name).resolve(Ledger.STUDY), "");
    WholeFile.write(home.resolve(name).resolve(Ledger.TRIALS), header + "\n" + row + "\n");
    Files.setLastModifiedTime(home.resolve(name).resolve(Ledger.TRIALS), FileTime.fromMillis(0));
  }

  private void sit(String name, String kind, double left) throws IOException {
    Attempts attempts = before(name);
    attempts.register();
    save(
        name,
        FIRST_FORM + ",attempt",
        "P1,3," + kind + ",1,Snow is hot.,no,no,1,0," + left + ",no,no," + attempts.next());
  }

  @Test
  void sessionsCountInTheirOrderWhereverTheyLieAndHoweverOld() throws IOException {
    assertEquals(0.9, before("z").evidence().worth(), 1e-12);
    sit("z", "feedback", 500);
    assertEquals(1, before("may/y").evidence().worth(), 1e-12);
    sit("may/y", "feedback", 0.01);
    sit("june/stopped", "training", 0.02);
    assertEquals(0.01 + 0.1 / 6, before("july/x").evidence().worth(), 1e-12);
    assertEquals(1, Attempts.before(home.resolve("w"), home, "P2", false).next());
  }

  @Test
  void deletingASessionWinsNothingBack() throws IOException {
    sit("a", "feedback", 500);
    sit("b", "feedback", 0.01);
    Files.move(home.resolve("b"), Files.createDirectory(home.resolve("bin")).resolve("b"));
    assertEquals(0.1 / 6, before("c").evidence().worth(), 1e-12);
  }

  @Test
  void sessionsOfTheFirstFormCountButPassNoEvidenceOn() throws IOException {
    save("sessions/a", FIRST_FORM, "P1,3,feedback,1,Dogs bark.,yes,yes,1,0,0.2,no,no");
    save("sessions/b", FIRST_FORM, "P1,3,feedback,1,Dogs sing.,no,no,1,0,900,no,no");
    assertEquals(0.1 / 6, before("elsewhere/c").evidence().worth(), 1e-12);
    assertEquals(Set.of("dogs bark", "dogs sing"), before("c").heard());
  }

  @Test
  void aColumnThatTheUserAddedToTheRegisterIsKept() throws IOException {
    Path register = home.resolve(Attempts.REGISTER);
    Files.writeString(register, "note,patient,rehearsal,attempt,folder\nfever,P2,no,1,./a\n");
    before("b").register();
    before("c").register();
    assertEquals(
        List.of("patient,rehearsal,attempt,folder,note", "P2,no,1,./a,fever"),
        Files.readAllLines(register).subList(0, 2));
  }
}
