package org.densevo.evolution.internal.iteration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.densevo.density.internal.Arithmetic;
import org.densevo.evolution.internal.graph.EdgeTypeGraph;
import org.densevo.evolution.internal.graph.LayerPlan;
import org.densevo.evolution.internal.graph.LayerPlan.Layer;
import org.densevo.evolution.internal.graph.LayerPlan.Link;
import org.densevo.evolution.internal.graph.Mixture;
import org.densevo.support.Progress;

/**
 * The layered schedule: the kinds of check are updated in turn, and each gets its inputs from what
 * the bits have heard so far. Its state is the latest Q of every slice of the {@link LayerPlan}.
 *
 * <p>For a protograph without parallel edges, that is all. Elsewhere the checks of one kind hear
 * each other, and a serial decoder takes them in random order. Let Q(t) be what a check sends at
 * the time t, counted in iterations. Each other check of its bits last spoke at a time that is
 * uniform in the iteration before t, so these bits hear the mean of Q over that stretch:
 *
 * <pre>
 * Q(t) = check(bit(mean of Q(s) for s from t − 1 to t))
 * </pre>
 *
 * <p>The slices solve this by the midpoint rule. In the middle of a slice, half of its own checks
 * have spoken anew. What they said is not known yet, and is extrapolated from the two slices before
 * it. Leaving that out would take hundreds of slices for the same accuracy.
 */
final class Layers<M> {
  private final MessageState<M> state;
  private final EdgeTypeGraph graph;
  private final Arithmetic<M> arithmetic;
  private final LayerPlan plan;
  private final Mixture<M> noTerms;

  /** The latest term of each slice. */
  private final List<M> slots;

  /** Before the first iteration, all checks are silent. */
  Layers(MessageState<M> state) {
    this.state = state;
    graph = state.graph();
    arithmetic = state.arithmetic();
    plan = graph.layers();
    noTerms = Mixture.empty(arithmetic::mixTerms);
    slots = new ArrayList<>(Collections.nCopies(plan.slots(), arithmetic.silence()));
    for (Layer layer : graph.hasKnownBits() ? plan.layers() : List.<Layer>of()) {
      for (Link link : layer.links()) {
        double fixed = graph.knownBits().fixedBy(layer.kind(), link.socket());
        slices(link).replaceAll(silence -> arithmetic.fixedWith(fixed, silence));
      }
    }
  }

  /** The latest term of each slice, which may be replaced. */
  List<M> slots() {
    return slots;
  }

  private List<M> slices(Link link) {
    return slots.subList(link.firstSlot(), link.firstSlot() + link.slots());
  }

  /** Updates all checks, given the arithmetic that weighs their messages in this iteration. */
  CheckOutput<M> update(Arithmetic<M> weighing) {
    Pass pass = new Pass(weighing);
    plan.layers().forEach(pass::update);
    return new CheckOutput<>(
        pass.toBits.stream().map(Mixture::mean).toList(), pass.typical, pass.bits.terms());
  }

  /** The mixture of the slices on a type of edge, apart from those of some links. */
  private Mixture<M> terms(int edgeType, Predicate<Link> isLeftOut) {
    Mixture<M> mixture = noTerms;
    for (Link link : plan.links(edgeType)) {
      for (int k = 0; k < link.slots() && !isLeftOut.test(link); k++) {
        mixture = mixture.plus(link.share() / link.slots(), slots.get(link.firstSlot() + k));
      }
    }
    return mixture;
  }

  private M meanTerm(int edgeType) {
    return terms(edgeType, link -> false).mean();
  }

  /** One iteration. */
  private final class Pass {
    private final Arithmetic<M> weighing;
    private final LayeredBits<M> bits;
    private final List<Mixture<M>> toBits;

    /**
     * A rule has one set of weights for a type of edge and an iteration. Where such edges are
     * renewed in parts, it must be chosen before the first part, and is matched to what flooding
     * would send.
     */
    private final List<M> typical;

    Pass(Arithmetic<M> weighing) {
      this.weighing = weighing;
      int types = graph.edgeTypes();
      bits =
          new LayeredBits<>(
              state, IntStream.range(0, types).mapToObj(Layers.this::meanTerm).toList());
      toBits = new ArrayList<>(Collections.nCopies(types, Mixture.empty(arithmetic::mix)));
      boolean atOnce = IntStream.range(0, types).allMatch(plan::isRenewedAtOnce);
      typical =
          new ArrayList<>(atOnce ? state.toChecks() : graph.toBits(arithmetic, state.toChecks()));
    }

    void update(Layer layer) {
      if (layer.slices() == 0) {
        store(layer, 0, send(layer));
      } else {
        updateSlices(layer);
      }
      layer.links().forEach(link -> bits.hear(link.edgeType(), meanTerm(link.edgeType())));
    }

    private void updateSlices(Layer layer) {
      List<M> first = send(layer); // the first slice has none before it to tell what it will say
      List<SlicedTerm<M>> heard = new ArrayList<>();
      for (Link link : layer.links()) {
        heard.add(
            new SlicedTerm<>(
                terms(link.edgeType(), link::equals),
                link.share() / link.slots(),
                slices(link),
                weighed(link, first)));
      }
      for (int slice = 0; slice < layer.slices(); slice++) {
        for (int i = 0; i < heard.size(); i++) {
          bits.hear(layer.links().get(i).edgeType(), heard.get(i).inNextSlice());
        }
        store(layer, slice, send(layer));
      }
    }

    /** What a kind of check sends on each of its types of socket, if it is updated now. */
    private List<M> send(Layer layer) {
      Progress.poll();
      List<M> inputs = new ArrayList<>();
      for (int socketType : layer.kind().types()) {
        inputs.add(
            graph
                .interleaver()
                .toSocket(arithmetic, socketType, bits::toChecks, state.fromChannel(0)));
      }
      return graph.fromChecks(arithmetic, layer.kind(), inputs);
    }

    private void store(Layer layer, int slice, List<M> sent) {
      for (Link link : layer.links()) {
        int type = link.edgeType();
        slots.set(link.firstSlot() + slice, weighed(link, sent));
        toBits.set(
            type, toBits.get(type).plus(link.share() / link.slots(), sent.get(link.socket())));
      }
    }

    private M weighed(Link link, List<M> sent) {
      M message = sent.get(link.socket());
      if (plan.isRenewedAtOnce(link.edgeType())) {
        typical.set(link.edgeType(), message);
      }
      return weighing.weighed(link.edgeType(), message, typical.get(link.edgeType()));
    }
  }
}
