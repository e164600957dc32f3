package pell.internal.math.fraction;

/** Hears a method's work as it goes, for showing to people. */
public interface Work {
  /** Hears nothing. */
  Work UNSEEN =
      new Work() {
        @Override
        public void table(String title, String... columns) {}

        @Override
        public void row(Object... cells) {}

        @Override
        public void note(String text) {}
      };

  /** Begins a table. */
  void table(String title, String... columns);

  void row(Object... cells);

  /** Adds a sentence, which ends any open table. */
  void note(String text);
}
