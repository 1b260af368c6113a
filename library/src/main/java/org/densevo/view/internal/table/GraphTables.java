package org.densevo.view.internal.table;

import java.util.List;
import org.densevo.ensemble.MultiEdgeEnsemble;
import org.densevo.ensemble.MultiEdgeEnsemble.Chain;
import org.densevo.ensemble.Protograph;
import org.densevo.support.Numbers;
import tech.tablesaw.api.Table;

/** The tables of multi-edge ensembles and protographs. */
public final class GraphTables {
  private GraphTables() {}

  /** A row for each term, or a single one for a chain, whose terms are far too many to read. */
  public static Table of(MultiEdgeEnsemble ensemble) {
    return ensemble.chain().map(it -> ofChain(ensemble, it)).orElseGet(() -> ofTerms(ensemble));
  }

  private static Table ofChain(MultiEdgeEnsemble ensemble, Chain chain) {
    return new TableBuilder(ensemble.toString())
        .put("bit degree", chain.bitDegree())
        .put("check degree", chain.checkDegree())
        .put("positions", chain.positions())
        .put("coupling width", chain.width())
        .put("design rate", ensemble.designRate())
        .table();
  }

  private static Table ofTerms(MultiEdgeEnsemble ensemble) {
    TableBuilder rows = new TableBuilder("design rate " + Numbers.format(ensemble.designRate()));
    List<Integer> types = ensemble.edgeTypes();
    for (var terms : List.of(ensemble.variables(), ensemble.checks())) {
      for (MultiEdgeEnsemble.Term term : terms) {
        int channel = term.channel().orElse(-1);
        rows.put(
                "nodes",
                channel < 0
                    ? "check"
                    : channel == 0 ? "punctured bit" : channel == 1 ? "bit" : "bit on r" + channel)
            .put("fraction", term.fraction());
        types.forEach(type -> rows.put("x" + type, term.degrees().getOrDefault(type, 0)));
      }
    }
    return rows.table();
  }

  /** The base matrix, whose headings mark the punctured and the shortened columns. */
  public static Table of(Protograph protograph) {
    TableBuilder rows =
        new TableBuilder(
            protograph
                + protograph
                    .reading()
                    .filter(how -> !protograph.toString().contains(how))
                    .map(how -> " (read as " + how + ")")
                    .orElse("")
                + "; design rate "
                + Numbers.format(protograph.designRate()));
    for (int i = 0; i < protograph.rows(); i++) {
      rows.put("check", i);
      for (int j = 0; j < protograph.columns(); j++) {
        String mark = protograph.shortened().contains(j) ? " = 0" : "";
        rows.put(j + (protograph.punctured().contains(j) ? "*" : mark), protograph.edges(i, j));
      }
    }
    return rows.table();
  }
}
