package io.warrener.sinks.notify.receivers;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.warrener.sinks.notify.DeliveryException;
import io.warrener.sinks.notify.Digest;
import io.warrener.sinks.notify.Receiver;
import io.warrener.sinks.notify.wording.Bulletin;
import io.warrener.sinks.notify.wording.Item;
import io.warrener.sinks.notify.wording.Line;
import io.warrener.sinks.notify.wording.Manual;

/**
 * A Slack incoming webhook. Slack's markup has no escape for {@code *} or {@code _}, and turns
 * addresses into links, so all words go in plain-text blocks. Only the runbook's link is markup.
 */
public final class Slack implements Receiver {

  /** What fits a screen. At two blocks each, it is well within Slack's 50. */
  private static final int MOST_ITEMS = 10;

  /** Slack's limit for the text of one block. */
  private static final int BLOCK_CHARS = 3000;

  /** Shared among the items, since Slack also limits the blocks of a message as a whole. */
  private static final int MESSAGE_CHARS = 10_000;

  /** What a phone's notification shows at most. */
  private static final int PREVIEW_CHARS = 300;

  private final Poster poster;
  private final Manual manual;

  public Slack(Endpoint endpoint, Manual manual) {
    poster = new Poster(endpoint);
    this.manual = manual;
  }

  @Override
  public Appetite appetite() {
    return Appetite.PEOPLE;
  }

  @Override
  public void send(Digest digest) throws DeliveryException {
    Bulletin bulletin = Bulletin.of(digest, manual, MOST_ITEMS);
    ObjectNode message =
        JsonNodeFactory.instance
            .objectNode()
            .put("text", escaped(bulletin.title(), PREVIEW_CHARS))
            .put("mrkdwn", false)
            .put("unfurl_links", false)
            .put("unfurl_media", false);
    ArrayNode blocks = message.putArray("blocks");
    if (bulletin.items().size() > 1) {
      addText(blocks, bulletin.title(), BLOCK_CHARS);
    }
    int share = Math.min(BLOCK_CHARS, MESSAGE_CHARS / bulletin.items().size());
    for (Item item : bulletin.items()) {
      addText(blocks, item.heading() + "\n" + String.join("\n", item.lines()), share);
      if (item.link() != null) {
        addLink(blocks, item.link());
      }
    }
    if (bulletin.leftOut() != null) {
      addText(blocks, bulletin.leftOut(), BLOCK_CHARS);
    }
    poster.post(message, digest.time());
  }

  private static void addText(ArrayNode blocks, String text, int mostChars) {
    blocks
        .addObject()
        .put("type", "section")
        .putObject("text")
        .put("type", "plain_text")
        .put("emoji", false)
        .put("text", escaped(text, mostChars));
  }

  private static void addLink(ArrayNode blocks, String link) {
    String markup = "<" + link.replace("&", "&amp;") + "|What to do>";
    if (markup.length() <= BLOCK_CHARS) {
      blocks
          .addObject()
          .put("type", "context")
          .putArray("elements")
          .addObject()
          .put("type", "mrkdwn")
          .put("verbatim", true)
          .put("text", markup);
    }
  }

  /** Cut after escaping, which makes it longer, and so that no half of an escape is left. */
  private static String escaped(String text, int mostChars) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    return Line.cut(escaped, mostChars).replaceFirst("&[a-z]*…\\z", "…");
  }
}
