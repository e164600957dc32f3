package pell.internal.spark.catalyst;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.trees.Origin;
import org.apache.spark.sql.internal.SQLConf;
import scala.PartialFunction;
import scala.collection.Seq;
import scala.runtime.AbstractPartialFunction;

/**
 * Reads and rewrites trees. The class of a Seq differs between Spark 3.5 and 4, so a method that
 * returns one is called by reflection.
 */
public final class Trees {
  private Trees() {}

  /** A rewriting for the transform methods. It returns a node that it leaves alone. */
  public static <T> PartialFunction<T, T> everywhere(UnaryOperator<T> rewriting) {
    return new AbstractPartialFunction<>() {
      @Override
      public boolean isDefinedAt(T node) {
        return true;
      }

      @Override
      public <A extends T, B> B applyOrElse(A node, scala.Function1<A, B> otherwise) {
        @SuppressWarnings("unchecked") // B is a supertype of T, which Java cannot say
        B rewritten = (B) rewriting.apply(node);
        return rewritten;
      }
    };
  }

  public static <T> List<T> list(Object seq, Class<T> type) {
    List<T> list = new ArrayList<>();
    ((Seq<?>) seq).foreach(item -> list.add(type.cast(item)));
    return list;
  }

  /** Returns the Seq that a method without arguments gives. */
  public static <T> List<T> list(Object node, String method, Class<T> type) {
    try {
      return list(node.getClass().getMethod(method).invoke(node), type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Spark has no " + method + " in " + node.getClass(), e);
    }
  }

  public static List<Expression> children(Expression node) {
    return list(node, "children", Expression.class);
  }

  public static List<LogicalPlan> children(LogicalPlan node) {
    return list(node, "children", LogicalPlan.class);
  }

  public static List<Attribute> output(LogicalPlan node) {
    return list(node, "output", Attribute.class);
  }

  /** Returns a node with other children, as many as it has. */
  public static Expression withChildren(Expression node, List<Expression> children) {
    Iterator<Expression> next = children.iterator();
    return node.mapChildren(old -> next.next());
  }

  public static Expression withChildren(Expression node, Expression... children) {
    return withChildren(node, List.of(children));
  }

  /** Tells whether a node or any below it passes a test. */
  public static boolean any(Expression root, java.util.function.Predicate<Expression> test) {
    return root.exists(test::test);
  }

  /** Returns the SQL from which a node was parsed, if it was. */
  public static Optional<String> text(Expression node) {
    Origin origin = node.origin();
    if (origin.sqlText().isEmpty()
        || origin.startIndex().isEmpty()
        || origin.stopIndex().isEmpty()) {
      return Optional.empty();
    }
    String sql = origin.sqlText().get();
    int from = (Integer) origin.startIndex().get();
    int to = (Integer) origin.stopIndex().get() + 1;
    return from < to && to <= sql.codePointCount(0, sql.length())
        ? Optional.of(sql.substring(sql.offsetByCodePoints(0, from), sql.offsetByCodePoints(0, to)))
        : Optional.empty();
  }

  /**
   * Makes a node that fails on an overflow or a zero divisor. It takes that mode from the settings,
   * since the constructors that take it differ between versions.
   */
  public static Expression inAnsiMode(Supplier<Expression> making) {
    SQLConf conf = new SQLConf();
    conf.setConfString("spark.sql.ansi.enabled", "true");
    return SQLConf.withExistingConf(conf, making::get);
  }
}
