package pell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A query and its right answer, from a file in the test resources' folder sql. */
public record SqlCase(String sql, String expected) {
  public static Path file(String name) {
    return Launcher.ROOT.resolve("job/src/test/resources/sql/" + name + ".txt");
  }

  public static List<SqlCase> in(String... names) throws IOException {
    List<SqlCase> cases = new ArrayList<>();
    for (String name : names) {
      for (String line : Files.readAllLines(file(name))) {
        if (!line.startsWith("#")) {
          String[] parts = line.split(" => ", 2);
          cases.add(new SqlCase(parts[0], parts[1]));
        }
      }
    }
    return cases;
  }

  public void assertAnswer(String answer) {
    if (expected.startsWith("! ")) {
      assertThat(answer).as(sql).startsWith("! ").contains(expected.substring(2));
    } else {
      assertThat(answer).as(sql).isEqualTo(expected);
    }
  }
}
