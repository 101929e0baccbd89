package io.warrener.app.run;

import io.warrener.model.Output;
import io.warrener.model.Signal;
import io.warrener.sinks.Board;
import io.warrener.sinks.history.History;
import io.warrener.topology.OutputFeed;

/** Keeps the board up to date with the output topics, and the history with their signals. */
record BoardFeed(Board board, History history) implements OutputFeed.Listener {

  @Override
  public void output(Output output) {
    board.accept(output);
    if (output instanceof Signal) {
      history.accept(output);
    }
  }

  @Override
  public void alertEnded(String id) {
    board.forgetAlert(id);
  }

  @Override
  public void workloadRetired(String name) {
    board.forgetWorkload(name);
  }
}
