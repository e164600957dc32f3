package pell.internal.spark.sql;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import pell.internal.math.arith.Numerals;
import pell.internal.math.arith.Roots;
import pell.internal.math.fraction.QuadraticInteger;
import pell.internal.math.fraction.StandardSolver;
import pell.internal.math.general.Classes;
import pell.internal.math.general.DifferenceOfSquares;
import pell.internal.math.huge.Allowance;
import pell.internal.math.huge.Digits;
import pell.internal.math.infrastructure.Sizes;
import pell.internal.math.paper.CaseSolver;
import pell.internal.math.residue.Residues;
import pell.internal.math.walk.SizeBatch;
import scala.runtime.BoxedUnit;

/** The pell_ functions of Spark SQL. docs/queries.md says when each is null. */
public final class SqlFunctions {
  private static final Allowance ALLOWANCE = new Allowance(10_000_000);
  private static final ThreadLocal<Sizes> SIZES = ThreadLocal.withInitial(Sizes::new);

  private SqlFunctions() {}

  /** Registers the functions in each session as its analyzer is built. */
  public static void inject(SparkSessionExtensions extensions) {
    extensions.injectCheckRule(
        session -> {
          register(session);
          return plan -> BoxedUnit.UNIT;
        });
  }

  private static void register(SparkSession spark) {
    registerResidue(spark, "pell_x_mod", Residues::x);
    registerResidue(spark, "pell_y_mod", Residues::y);
    spark
        .udf()
        .register(
            "pell_x", (UDF1<Object, @Nullable String>) a -> ofA(a, n -> least(n).x()), StringType);
    spark
        .udf()
        .register(
            "pell_y", (UDF1<Object, @Nullable String>) a -> ofA(a, n -> least(n).y()), StringType);
    spark
        .udf()
        .register(
            "pell_log10_x",
            (UDF1<Object, @Nullable Double>) a -> ofA(a, SqlFunctions::log10X),
            DoubleType);
    spark
        .udf()
        .register(
            "pell_period",
            (UDF1<Object, @Nullable Long>) a -> ofA(a, SqlFunctions::period),
            LongType);
    spark
        .udf()
        .register(
            "pell_solve",
            (UDF2<Object, Object, Row @Nullable []>)
                (a, n) -> a == null || n == null ? null : solutions(a, n),
            DataTypes.createArrayType(new StructType().add("x", StringType).add("y", StringType)));
  }

  private interface Part extends Serializable {
    long of(Residues residues);
  }

  private static void registerResidue(SparkSession spark, String name, Part part) {
    UDF2<Object, Object, @Nullable Long> function =
        (a, m) -> {
          if (m == null) {
            return null;
          }
          long modulus = Residues.requireModulus(Numerals.ofValue(m));
          return ofA(a, n -> part.of(Residues.of(SIZES.get().of(Residues.requireA(n)), modulus)));
        };
    spark.udf().register(name, function, LongType);
  }

  private static <T> @Nullable T ofA(@Nullable Object value, Function<BigInteger, T> function) {
    BigInteger a = value == null ? BigInteger.ZERO : Numerals.ofValue(value);
    return a.signum() <= 0 || Roots.isSquare(a) ? null : function.apply(a);
  }

  private static Digits least(BigInteger a) {
    boolean surelySmall = a.bitLength() < 30;
    return surelySmall || ALLOWANCE.digitsOf(a) < Digits.HUGE
        ? Digits.of(CaseSolver.solve(a).checked(a, BigInteger.ONE))
        : Digits.solveHuge(a, stage -> {});
  }

  private static double log10X(BigInteger a) {
    return Roots.fitsWords(a) ? SIZES.get().of(a.longValue()).log10X() : least(a).log10X();
  }

  private static long period(BigInteger a) {
    if (Roots.fitsWords(a)) {
      return SizeBatch.walked(a.longValue()).period(0);
    }
    ALLOWANCE.digitsOf(a);
    return StandardSolver.period(a);
  }

  private static Row @Nullable [] solutions(Object valueOfA, Object valueOfN) {
    BigInteger a = Numerals.ofValue(valueOfA);
    BigInteger n = Numerals.ofValue(valueOfN);
    return DifferenceOfSquares.applies(a, n)
        ? rows(ALLOWANCE.solveSquare(a, n))
        : ofA(a, same -> rows(ALLOWANCE.solve(a, n, 0).map(Classes::least).orElse(List.of())));
  }

  private static Row[] rows(List<QuadraticInteger> solutions) {
    return solutions.stream()
        .map(Digits::of)
        .map(digits -> RowFactory.create(digits.x(), digits.y()))
        .toArray(Row[]::new);
  }
}
