package io.warrener.processors.alerts.custom;

import com.google.re2j.PatternSyntaxException;
import dev.cel.bundle.Cel;
import dev.cel.bundle.CelBuilder;
import dev.cel.bundle.CelFactory;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelIssue;
import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationException;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.common.ast.CelMutableExpr;
import dev.cel.common.ast.CelMutableExprConverter;
import dev.cel.common.navigation.CelNavigableMutableExpr;
import dev.cel.common.types.SimpleType;
import dev.cel.runtime.CelEvaluationException;
import dev.cel.runtime.CelRuntime;
import io.warrener.processors.alerts.View;
import io.warrener.processors.patterns.UserPatterns;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A type-checked expression that is true or false of a subject. With no macros, it cannot loop. */
public final class Condition<V extends View> {

  private final String text;
  private final CelRuntime.Program program;

  /** Those that it names, in order of appearance. */
  private final Map<String, Vocabulary.Figure<V>> figures;

  private Condition(
      String text, CelRuntime.Program program, Map<String, Vocabulary.Figure<V>> figures) {
    this.text = text;
    this.program = program;
    this.figures = figures;
  }

  public static <V extends View> Condition<V> compile(String text, Vocabulary<V> vocabulary)
      throws BadExpressionException {
    CelBuilder builder =
        CelFactory.plannerCelBuilder()
            .setOptions(CelOptions.current().enableHeterogeneousNumericComparisons(true).build())
            .setResultType(SimpleType.BOOL);
    vocabulary.figures().forEach((name, figure) -> builder.addVar(name, figure.type()));
    Cel cel = builder.build();
    try {
      CelAbstractSyntaxTree parsed = cel.parse(text).getAst();
      CelMutableExpr root = CelMutableExprConverter.fromCelExpr(parsed.getExpr());
      Map<String, Vocabulary.Figure<V>> figures = new LinkedHashMap<>();
      for (CelNavigableMutableExpr node :
          CelNavigableMutableExpr.fromExpr(root).allNodes().toList()) {
        if (node.getKind() == Kind.IDENT) {
          figures.put(node.expr().ident().name(), figure(node.expr().ident().name(), vocabulary));
        }
        checkPattern(node.expr());
        widen(node.expr());
      }
      CelAbstractSyntaxTree widened =
          CelAbstractSyntaxTree.newParsedAst(
              CelMutableExprConverter.fromMutableExpr(root), parsed.getSource());
      return new Condition<>(
          text.strip().replaceAll("\\s+", " "),
          cel.createProgram(cel.check(widened).getAst()),
          figures);
    } catch (CelValidationException e) {
      CelIssue first = e.getErrors().get(0);
      String fault = first.getMessage().replace("'double'", "'number'").replace("double", "number");
      throw new BadExpressionException(
          "at column %s: %s".formatted(first.getSourceLocation().getColumn() + 1, fault), null);
    } catch (CelEvaluationException e) {
      throw new BadExpressionException(String.valueOf(e.getMessage()), null);
    }
  }

  private static <V extends View> Vocabulary.Figure<V> figure(String name, Vocabulary<V> vocabulary)
      throws BadExpressionException {
    Vocabulary.Figure<V> figure = vocabulary.figures().get(name);
    if (figure == null) {
      throw new BadExpressionException("no figure is named '%s'".formatted(name), name);
    }
    return figure;
  }

  /** CEL would find a bad pattern only when evaluating, and the rule would then never fire. */
  private static void checkPattern(CelMutableExpr expr) throws BadExpressionException {
    if (expr.getKind() != Kind.CALL
        || !expr.call().function().equals("matches")
        || expr.call().args().isEmpty()) {
      return;
    }
    CelMutableExpr pattern = expr.call().args().get(expr.call().args().size() - 1);
    if (pattern.getKind() == Kind.CONSTANT
        && pattern.constant().getKind() == CelConstant.Kind.STRING_VALUE) {
      try {
        UserPatterns.compile(pattern.constant().stringValue(), 0);
      } catch (PatternSyntaxException e) {
        throw new BadExpressionException(
            "'%s' is not a regular expression: %s"
                .formatted(pattern.constant().stringValue(), e.getDescription()),
            null);
      }
    }
  }

  /** CEL does not mix whole numbers with others. Nobody on call should need to know that. */
  private static void widen(CelMutableExpr expr) {
    if (expr.getKind() == Kind.CONSTANT
        && expr.constant().getKind() == CelConstant.Kind.INT64_VALUE) {
      expr.setConstant(CelConstant.ofValue((double) expr.constant().int64Value()));
    }
  }

  /** Empty where the answer depends on a figure that is not known. */
  Optional<Boolean> holds(V view) {
    try {
      return program.eval(known(view)) instanceof Boolean answer
          ? Optional.of(answer)
          : Optional.empty();
    } catch (CelEvaluationException missingFigure) {
      return Optional.empty();
    }
  }

  /** The values of the figures that it names, where they are known. */
  Map<String, Object> known(V view) {
    Map<String, Object> values = new LinkedHashMap<>();
    figures.forEach(
        (name, figure) -> figure.read().apply(view).ifPresent(value -> values.put(name, value)));
    return values;
  }

  String text() {
    return text;
  }
}
