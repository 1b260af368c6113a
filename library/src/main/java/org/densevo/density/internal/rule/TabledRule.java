package org.densevo.density.internal.rule;

import java.util.Arrays;
import java.util.Objects;
import org.densevo.density.MessageRule;
import org.densevo.density.Quantizer;
import org.densevo.density.internal.Masses;
import org.jspecify.annotations.Nullable;

/** A rule that is given as lambdas, and runs on the {@link RuleTables} that are made from them. */
public final class TabledRule implements LabelRule {
  private static final long serialVersionUID = 1;

  private static final Lambdas GALLAGER_A =
      new Lambdas(
          TabledRule::unanimous,
          null,
          (received, labels) -> vote(Integer.signum(received), labels));

  private final Labels labels;
  private final boolean isGallagerA;

  /** They are lost when the rule is serialized, as it is for a cluster; its tables are not. */
  private final transient @Nullable Lambdas lambdas;

  /** Null until the rule is prepared for a use. */
  private final @Nullable RuleTables tables;

  /** The check is null for min-sum. */
  private record Lambdas(Bit bit, @Nullable Check check, Bit decision) {}

  private TabledRule(Labels labels, Lambdas lambdas, @Nullable RuleTables tables) {
    this.labels = labels;
    this.lambdas = lambdas;
    this.tables = tables;
    isGallagerA = lambdas.equals(GALLAGER_A);
  }

  /** A user's rule, with min-sum at the checks if they have no lambda. */
  public static TabledRule of(int labels, Bit bit, @Nullable Check check) {
    return new TabledRule(new Labels(labels), new Lambdas(bit, check, TabledRule::vote), null);
  }

  /** Gallager's algorithm A. */
  public static TabledRule gallagerA() {
    return new TabledRule(new Labels(2), GALLAGER_A, null);
  }

  private static int unanimous(int received, int[] labels) {
    boolean agree = labels.length > 0 && labels[0] == labels[labels.length - 1];
    return agree ? labels[0] : Integer.signum(received);
  }

  private static int vote(int received, int[] labels) {
    int sum = received + Arrays.stream(labels).sum();
    return sum == 0 ? received : sum;
  }

  private Lambdas lambdas() {
    Lambdas known = isGallagerA ? GALLAGER_A : lambdas;
    if (known == null) {
      throw new IllegalArgumentException(
          "this rule lost its lambdas when it was serialized; make it again with MessageRule.of");
    }
    return known;
  }

  /** The value that a bit's lambda receives for an LLR, before a coin replaces any 0. */
  public static int received(double llr, @Nullable Quantizer channelQuantizer) {
    if (channelQuantizer != null) {
      return channelQuantizer.level(llr);
    }
    return Math.abs(llr) < Masses.SAME_LLR ? 0 : (int) Math.signum(llr);
  }

  /** The tables of a prepared rule. */
  public RuleTables tables() {
    return Objects.requireNonNull(tables);
  }

  @Override
  public Labels alphabet() {
    return labels;
  }

  @Override
  public LabelRule preparedFor(Use use) {
    Lambdas given = lambdas();
    return new TabledRule(
        labels, given, new RuleTables(labels, given.bit, given.check, given.decision, use));
  }

  @Override
  public MessageRule withDecision(Bit decision) {
    return new TabledRule(labels, new Lambdas(lambdas().bit, lambdas().check, decision), null);
  }

  @Override
  public MessageRule withWeights(double... weights) {
    throw needsCuts("have weights");
  }

  @Override
  public MessageRule withWeights(int type, double[] weights) {
    return withWeights(weights);
  }

  @Override
  public MessageRule withWeights(int row, int column, double[] weights) {
    return withWeights(weights);
  }

  @Override
  public MessageRule thenFrom(int iteration, MessageRule later) {
    throw needsCuts("change with the iteration");
  }

  @Override
  public void write(String path) {
    throw needsCuts("be written to a file");
  }

  /** The refusal of what only a {@link WeightedRule} can do. */
  public IllegalArgumentException needsCuts(String to) {
    return new IllegalArgumentException(
        "only a rule from cutAt or bestCuts can " + to + ", but this is " + this);
  }

  @Override
  public int lastChange() {
    return 0;
  }

  @Override
  public boolean isMatched() {
    return false;
  }

  @Override
  public boolean isSymmetric() {
    return isGallagerA;
  }

  @Override
  public String identity() {
    return tables().toString();
  }

  @Override
  public String toString() {
    return isGallagerA ? "Gallager A" : "a user's rule with " + labels.count() + " labels";
  }
}
