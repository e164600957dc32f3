package pell.internal.spark.integers;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.CreateNamedStruct;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetArrayStructFields;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.HigherOrderFunction;
import org.apache.spark.sql.catalyst.expressions.LambdaFunction;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.RuntimeReplaceable;
import org.apache.spark.sql.catalyst.expressions.ScalaUDF;
import org.apache.spark.sql.catalyst.expressions.ScalarSubquery;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationDef;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationRef;
import org.apache.spark.sql.catalyst.plans.logical.Expand;
import org.apache.spark.sql.catalyst.plans.logical.Generate;
import org.apache.spark.sql.catalyst.plans.logical.LeafNode;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.IntegralType;
import pell.internal.spark.catalyst.JavaFunctions;
import pell.internal.spark.catalyst.Trees;

/** Follows our values through a plan, and gives the {@link Meaning} of any expression in it. */
public final class Provenance {
  /** These give some of the values in their first argument, and no others. */
  private static final Set<String> SELECTING =
      Set.of(
          "Alias",
          "AggregateExpression",
          "WindowExpression",
          "With",
          "Max",
          "Min",
          "MaxBy",
          "MinBy",
          "First",
          "Last",
          "AnyValue",
          "Mode",
          "NthValue",
          "CollectList",
          "CollectSet",
          "GetArrayItem",
          "ElementAt",
          "Slice",
          "ArrayFilter",
          "ArrayDistinct",
          "SortArray",
          "ArraySort",
          "ArrayMax",
          "ArrayMin",
          "Flatten",
          "Explode",
          "PosExplode",
          "Inline",
          "LambdaFunction",
          "TryEval");

  /** These give values of any argument that has their own type. */
  private static final Set<String> CHOOSING =
      Set.of(
          "Coalesce",
          "If",
          "CaseWhen",
          "Greatest",
          "Least",
          "Lag",
          "Lead",
          "CreateArray",
          "ArrayUnion",
          "Cast");

  private static final Set<String> MAXIMA_TABLES = Set.of("solutions", "local_maxima", "records");

  /** A function that knows what its values mean. */
  public interface Giving {
    Meaning meaning();
  }

  /** By the id of a column, a lambda's variable or a common expression. */
  private final Map<Object, Supplier<Meaning>> definitions = new HashMap<>();

  private final Map<Object, Meaning> known = new HashMap<>();
  private final Map<Long, LogicalPlan> commonTables = new HashMap<>();

  private boolean empty = true;

  /** Takes a resolved plan. */
  public Provenance(LogicalPlan plan) {
    visit(plan);
  }

  /** Tells whether the plan has nothing of ours. */
  boolean isEmpty() {
    return empty;
  }

  private void visit(LogicalPlan plan) {
    List<LogicalPlan> children = Trees.children(plan);
    children.forEach(this::visit);
    Trees.list(plan, "expressions", Expression.class).forEach(this::visit);
    if (plan instanceof CTERelationDef table) {
      commonTables.put(table.id(), table);
    } else if (plan instanceof CTERelationRef use && commonTables.containsKey(use.cteId())) {
      defineColumns(plan, List.of(Trees.output(commonTables.get(use.cteId()))));
    } else if (plan instanceof Union) {
      defineColumns(plan, children.stream().map(Trees::output).toList());
    } else if (plan instanceof Expand) {
      defineColumns(
          plan,
          Trees.list(plan, "projections", Object.class).stream()
              .map(row -> Trees.list(row, Expression.class))
              .toList());
    } else if (plan instanceof Generate generate) {
      defineGenerated(generate);
    } else if (plan instanceof LeafNode) {
      boolean ours = hasOurNames(plan);
      for (Attribute column : Trees.output(plan)) {
        Meaning meaning =
            Meaning.read(column.metadata())
                .orElse(ours ? Meaning.ofColumn(column.name(), column.dataType()) : Meaning.NONE);
        definitions.putIfAbsent(column.exprId(), () -> meaning);
        empty &= meaning.equals(Meaning.NONE);
      }
    }
  }

  /** Knows pell_range, and the tables of a search for maxima however they were opened. */
  private static boolean hasOurNames(LogicalPlan leaf) {
    if (leaf instanceof DataSourceV2Relation relation) {
      return relation.table().name().startsWith("pell_range(");
    }
    return leaf instanceof LogicalRelation relation
        && relation.relation() instanceof HadoopFsRelation files
        && List.of(files.schema().fieldNames()).containsAll(List.of("a", "log10_x", "x_digits"))
        && Trees.list(files.location(), "rootPaths", org.apache.hadoop.fs.Path.class).stream()
            .limit(1)
            .flatMap(path -> Stream.of(path, Objects.requireNonNullElse(path.getParent(), path)))
            .anyMatch(path -> MAXIMA_TABLES.contains(path.getName()));
  }

  /** A column may keep the id of its first source, so the sources are looked at first. */
  private void defineColumns(LogicalPlan plan, List<? extends List<? extends Expression>> sources) {
    List<Attribute> columns = Trees.output(plan);
    for (int i = 0; i < columns.size(); i++) {
      int place = i;
      known.put(columns.get(i).exprId(), ofAny(sources.stream().map(row -> row.get(place))));
    }
  }

  private void defineGenerated(Generate generate) {
    Expression generator = (Expression) generate.generator();
    List<Attribute> columns = Trees.list(generate, "generatorOutput", Attribute.class);
    for (int i = 0; i < columns.size(); i++) {
      boolean last = i == columns.size() - 1;
      Meaning element = of(generator);
      known.put(
          columns.get(i).exprId(),
          generator.nodeName().equals("Inline") ? element.field(i) : last ? element : Meaning.NONE);
    }
  }

  private void visit(Expression node) {
    List<Expression> children = Trees.children(node);
    empty &= JavaFunctions.called(node, Giving.class).isEmpty();
    if (node instanceof Alias alias) {
      definitions.putIfAbsent(alias.exprId(), () -> of(alias.child()));
    } else if (node instanceof SubqueryExpression subquery) {
      visit(subquery.plan());
    } else if (node.nodeName().equals("CommonExpressionDef")) { // Spark 4 only
      definitions.put(node.productElement(1), () -> of(children.get(0)));
    } else if (node instanceof HigherOrderFunction) {
      Expression array = children.get(0);
      children.stream()
          .filter(LambdaFunction.class::isInstance)
          .flatMap(lambda -> Trees.children(lambda).stream().skip(1))
          .filter(variable -> element(variable.dataType()).equals(element(array.dataType())))
          .forEach(
              variable -> definitions.put(((NamedExpression) variable).exprId(), () -> of(array)));
    }
    children.forEach(this::visit);
  }

  private Meaning ofId(Object id) {
    Meaning meaning = known.get(id);
    if (meaning == null) {
      known.put(id, Meaning.NONE); // an alias may have the id of its own child
      meaning = definitions.getOrDefault(id, () -> Meaning.NONE).get();
      known.put(id, meaning);
    }
    return meaning;
  }

  /** Any integer that is computed from a number of ours is ours too. */
  public Meaning of(Expression node) {
    Meaning meaning = direct(node);
    return meaning.equals(Meaning.NONE) && isIntegral(node.dataType()) && dependsOnUs(node)
        ? Meaning.INTEGER
        : meaning;
  }

  /** Tells whether a number of ours goes into an expression. */
  boolean dependsOnUs(Expression root) {
    return Trees.any(
        root,
        node ->
            (node instanceof ScalaUDF
                    || node instanceof ScalarSubquery
                    || Trees.children(node).isEmpty())
                && direct(node).hasNumber());
  }

  private Meaning direct(Expression node) {
    List<Expression> children = Trees.children(node);
    if (node instanceof NamedExpression named && children.isEmpty()) {
      return ofId(named.exprId());
    } else if (node.nodeName().equals("CommonExpressionRef")) {
      return ofId(node.productElement(0));
    } else if (node instanceof ScalarSubquery subquery) {
      return of(Trees.output(subquery.plan()).get(0));
    } else if (node instanceof ScalaUDF) {
      return JavaFunctions.called(node, Giving.class).map(Giving::meaning).orElse(Meaning.NONE);
    } else if (node instanceof GetStructField field) {
      return of(field.child()).field(field.ordinal());
    } else if (node instanceof GetArrayStructFields field) {
      return of(field.child()).field(field.ordinal());
    } else if (node instanceof CreateNamedStruct) { // names and values take turns
      return Meaning.ofStruct(
          IntStream.range(0, children.size() / 2)
              .mapToObj(i -> of(children.get(2 * i + 1)))
              .toList());
    } else if (node instanceof Cast cast
        && DataTypes.StringType.equals(cast.dataType())
        && of(cast.child()).equals(Meaning.INTEGER)) { // Spark 3.5 casts so to join it with text
      return Casts.isExplicit(cast) ? Meaning.NONE : Meaning.DIGITS;
    } else if (node instanceof RuntimeReplaceable replaceable) {
      return of(replaceable.replacement());
    } else if (node.nodeName().equals("ArrayTransform")) {
      return of(children.get(1));
    } else if (SELECTING.contains(node.nodeName())) {
      return of(children.get(0));
    }
    DataType type = CHOOSING.contains(node.nodeName()) ? element(node.dataType()) : null;
    return ofAny(
        children.stream()
            .filter(child -> type != null && element(child.dataType()).sameType(type)));
  }

  private Meaning ofAny(Stream<? extends Expression> choices) {
    return Meaning.ofAny(
        choices.filter(choice -> !Constants.isNull(choice)).map(this::of).toList());
  }

  private static DataType element(DataType type) {
    return type instanceof ArrayType array ? element(array.elementType()) : type;
  }

  static boolean isIntegral(DataType type) {
    return type instanceof IntegralType
        || (type instanceof DecimalType decimal && decimal.scale() == 0);
  }
}
