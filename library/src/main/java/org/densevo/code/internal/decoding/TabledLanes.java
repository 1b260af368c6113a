package org.densevo.code.internal.decoding;

import org.densevo.code.internal.decoding.Wiring.Group;
import org.densevo.density.internal.rule.NodeTable;
import org.densevo.density.internal.rule.RuleTables;

/**
 * The nodes of a rule that is given as lambdas. Each message is read from a {@link NodeTable}.
 *
 * <p>A table needs all its inputs. In the first layered iteration, a bit therefore sends its first
 * message to all its checks but the last.
 */
final class TabledLanes extends LabelLanes {
  private final RuleTables tables;
  private final boolean hasZero;

  /** The labels into one node. */
  private final int[] inputs;

  private int iteration;

  TabledLanes(LabelPlan plan, RuleTables tables) {
    super(plan);
    this.tables = tables;
    hasZero = plan.rule.alphabet().hasZero();
    inputs = new int[wiring.maxDegree];
  }

  @Override
  float leastMessage() {
    return hasZero ? 0 : 1;
  }

  @Override
  void begin(int number) {
    iteration = number;
  }

  private int column(int place) {
    return tables.receivedTop() + channel[place];
  }

  @Override
  void start() {
    wiring.bits.forEach(this::start);
  }

  private void start(Group bits) {
    NodeTable first = tables.message(0);
    for (int i = 0; i < bits.nodes().length; i++) {
      int place = bits.first() + i;
      decisions[place] = (byte) Integer.signum(channel[place]);
      for (int k = i * bits.degree(); k < (i + 1) * bits.degree(); k++) {
        toChecks[bits.edges()[k]] = (byte) first.output(0, column(place));
      }
    }
  }

  @Override
  void updateBits() {
    wiring.bits.forEach(this::updateBits);
  }

  private void updateBits(Group bits) {
    int degree = bits.degree();
    NodeTable decision = tables.decision(degree);
    NodeTable message = tables.message(Math.max(0, degree - 1));
    for (int i = 0; i < bits.nodes().length; i++) {
      int column = column(bits.first() + i);
      gather(bits, i);
      decisions[bits.first() + i] = output(decision, degree, degree, column);
      for (int k = 0; k < degree; k++) {
        toChecks[bits.edges()[i * degree + k]] = output(message, degree, k, column);
      }
    }
  }

  private void gather(Group bits, int i) {
    for (int k = 0; k < bits.degree(); k++) {
      inputs[k] = toBits[bits.edges()[i * bits.degree() + k]];
    }
  }

  /** A table's output for the first inputs, without one of them. */
  private byte output(NodeTable table, int count, int without, int column) {
    int state = 0;
    for (int k = 0; k < without; k++) {
      state = table.after(k, state, inputs[k]);
    }
    for (int k = without + 1; k < count; k++) {
      state = table.after(k - 1, state, inputs[k]);
    }
    return (byte) table.output(state, column);
  }

  @Override
  void renew(int edge) {
    int place = wiring.placeOfEdge[edge];
    Group bits = wiring.bits.get(place / Wiring.GROUP);
    int i = place % Wiring.GROUP;
    int own = 0;
    while (bits.edges()[i * bits.degree() + own] != edge) {
      own++;
    }
    if (iteration > 1 || own == bits.degree() - 1) {
      gather(bits, i);
      toChecks[edge] = output(tables.message(bits.degree() - 1), bits.degree(), own, column(place));
    }
  }

  /** A check of degree 1 fixes its bit, so it sends the top label under any rule. */
  @Override
  void updateChecks(int[] firsts, int degree) {
    if (!tables.hasChecks() || degree < 2) {
      super.updateChecks(firsts, degree);
      return;
    }
    for (int first : firsts) {
      updateCheck(first, degree);
    }
  }

  private void updateCheck(int from, int degree) {
    NodeTable table = tables.check(degree - 1);
    for (int k = 0; k < degree; k++) {
      inputs[k] = toChecks[from + k];
    }
    for (int k = 0; k < degree; k++) {
      toBits[from + k] = output(table, degree, k, 0);
    }
  }
}
