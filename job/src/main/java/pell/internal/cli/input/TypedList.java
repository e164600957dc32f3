package pell.internal.cli.input;

import java.util.ArrayList;
import java.util.List;

/** The A on a command line, which the shell may have cut at every space. */
public final class TypedList {
  private TypedList() {}

  /** Reads words such as 61, 2..100, "10^12 + 39" and "[61, 109]", quoted or not. */
  public static List<Span> parse(List<String> words, Thousands thousands) {
    List<Span> spans = new ArrayList<>();
    boolean bracketed = false;
    for (String word : rejoined(words)) {
      bracketed |= Cells.opensBracket(word);
      String text = word.contains("#") ? word : Cells.inBrackets(word);
      boolean commas =
          bracketed || (text.matches("\\d++(?:,\\d++){2,}+") && !Cells.isOneValue(text));
      for (String part : text.split(commas ? ",\\s*+" : ",\\s++", -1)) {
        if (!part.isEmpty() || !bracketed) {
          spans.add(Span.parse(thousands.noticed(part.replaceFirst("^[AaDd]=", ""))));
        }
      }
      bracketed &= !word.matches(".*[\\]})]");
    }
    return spans;
  }

  /** An operator that stands alone joins its neighbours. */
  private static List<String> rejoined(List<String> words) {
    List<String> joined = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (word.matches("[+*^]|\\*\\*|\\.\\.") && i > 0 && i + 1 < words.size()) {
        word = joined.remove(joined.size() - 1) + word + words.get(++i);
      }
      joined.add(word);
    }
    return joined;
  }
}
