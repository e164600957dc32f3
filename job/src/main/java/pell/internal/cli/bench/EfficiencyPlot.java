package pell.internal.cli.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Draws efficiency against executors as SVG, which needs no fonts or display on the machine. */
final class EfficiencyPlot {
  record Series(String label, String colour, String dashes, Map<Integer, Double> efficiencies) {}

  private static final int LEFT = 60;
  private static final int WIDTH = 620;
  private static final int BOTTOM = 340;
  private static final int FULL_HEIGHT = 260;

  private final StringBuilder svg = new StringBuilder();
  private final int most;

  private EfficiencyPlot(int most) {
    this.most = most;
  }

  static String svg(List<Series> all) {
    int most = all.stream().flatMap(s -> s.efficiencies.keySet().stream()).reduce(2, Math::max);
    EfficiencyPlot plot = new EfficiencyPlot(most);
    plot.add(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 720 400' font-family='sans-serif' font-size='13'>");
    plot.add("<rect width='720' height='400' fill='white'/>");
    plot.add(
        "<text x='%d' y='28' font-size='16'>Efficiency (speed-up for each executor), start-up aside</text>",
        LEFT);
    plot.axes();
    for (int i = 0; i < all.size(); i++) {
      plot.draw(all.get(i), BOTTOM - 80 + 20 * i);
    }
    plot.add("</svg>");
    return plot.svg.toString();
  }

  private void axes() {
    for (int percent = 0; percent <= 100; percent += 20) {
      add("<path d='M%d %.1f h%d' stroke='#ddd'/>", LEFT, y(percent / 100.0), WIDTH);
      add(
          "<text x='%d' y='%.1f' text-anchor='end'>%d%%</text>",
          LEFT - 10, y(percent / 100.0) + 4, percent);
    }
    for (int executors = 1; executors <= most; executors *= 2) {
      add(
          "<text x='%.1f' y='%d' text-anchor='middle'>%d</text>",
          x(executors), BOTTOM + 20, executors);
    }
    add(
        "<text x='%d' y='%d' text-anchor='middle'>one-core executors</text>",
        LEFT + WIDTH / 2, BOTTOM + 44);
  }

  private void draw(Series series, int legendY) {
    StringBuilder points = new StringBuilder();
    String fill = series.dashes.equals("none") ? series.colour : "white";
    series.efficiencies.forEach(
        (n, efficiency) ->
            points.append(String.format(Locale.ROOT, " %.1f %.1f", x(n), y(efficiency))));
    add(
        "<path d='M%d %d h30 M%s' fill='none' stroke='%s' stroke-width='2' stroke-dasharray='%s'/>",
        LEFT + 20, legendY, points.toString().strip(), series.colour, series.dashes);
    series.efficiencies.forEach(
        (n, efficiency) ->
            add(
                "<circle cx='%.1f' cy='%.1f' r='4' fill='%s' stroke='%s'/>",
                x(n), y(efficiency), fill, series.colour));
    add("<text x='%d' y='%d'>%s</text>", LEFT + 58, legendY + 4, series.label);
  }

  private double x(int executors) {
    return LEFT + WIDTH * Math.log(executors) / Math.log(most);
  }

  private static double y(double efficiency) {
    return BOTTOM - FULL_HEIGHT * efficiency;
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
  private void add(String pattern, Object... values) {
    svg.append(String.format(Locale.ROOT, pattern, values)).append('\n');
  }
}
