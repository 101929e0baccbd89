package io.warrener.app.run;

import io.warrener.model.Output;
import io.warrener.sinks.Board;
import io.warrener.topology.OutputFeed;

/** Keeps the board up to date with the output topics. */
record BoardFeed(Board board) implements OutputFeed.Listener {

  @Override
  public void output(Output output) {
    board.accept(output);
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
