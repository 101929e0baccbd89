package io.warrener.model;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;
import java.util.List;

/**
 * Writes a signal as reflection would, but faster, since there is one for every sample. A test
 * holds the two ways to the same bytes.
 */
final class SignalSerializer extends JsonSerializer<Signal> {

  private static final SerializableString TYPE = new SerializedString("type");
  private static final SerializableString SIGNAL = new SerializedString("signal");
  private static final SerializableString TIME = new SerializedString("time");
  private static final SerializableString CLUSTER = new SerializedString("cluster");
  private static final SerializableString VHOST = new SerializedString("vhost");
  private static final SerializableString QUEUE = new SerializedString("queue");
  private static final SerializableString QUEUE_TYPE = new SerializedString("queueType");
  private static final SerializableString BACKLOG = new SerializedString("backlog");
  private static final SerializableString UNACKED = new SerializedString("unacked");
  private static final SerializableString CONSUMERS = new SerializedString("consumers");
  private static final SerializableString WAIT = new SerializedString("waitSeconds");
  private static final SerializableString NEEDED = new SerializedString("consumersNeeded");
  private static final SerializableString WINDOWS = new SerializedString("windows");
  private static final SerializableString OLDEST = new SerializedString("oldestMessageSeconds");
  private static final SerializableString READERS = new SerializedString("readers");
  private static final SerializableString DELETED = new SerializedString("deleted");
  private static final SerializableString PUBLISH = new SerializedString("publishRate");
  private static final SerializableString ACK = new SerializedString("ackRate");
  private static final SerializableString IMBALANCE = new SerializedString("imbalanceRate");
  private static final SerializableString CHURN = new SerializedString("consumerChurnRate");
  private static final SerializableString DEAD = new SerializedString("deadLetterRate");
  private static final SerializableString INFERRED = new SerializedString("deadLetterInferred");

  private static final List<Window> ALL_WINDOWS = List.of(Window.values());
  private static final List<SerializedString> LABELS =
      ALL_WINDOWS.stream().map(window -> new SerializedString(window.label())).toList();

  @Override
  public void serialize(Signal signal, JsonGenerator out, SerializerProvider others)
      throws IOException {
    Fields fields = new Fields(out, others);
    out.writeStartObject();
    out.writeFieldName(TYPE);
    out.writeString(SIGNAL);
    fields.whole(TIME, signal.time().toEpochMilli());
    fields.text(CLUSTER, signal.cluster());
    fields.text(VHOST, signal.vhost());
    fields.text(QUEUE, signal.queue());
    fields.any(QUEUE_TYPE, signal.queueType());
    fields.whole(BACKLOG, signal.backlog());
    fields.whole(UNACKED, signal.unacked());
    fields.whole(CONSUMERS, signal.consumers());
    fields.decimal(WAIT, signal.waitSeconds());
    fields.whole(NEEDED, signal.consumersNeeded());
    out.writeFieldName(WINDOWS);
    out.writeStartObject();
    for (int i = 0; i < ALL_WINDOWS.size(); i++) {
      Rates rates = signal.windows().get(ALL_WINDOWS.get(i));
      if (rates != null) {
        out.writeFieldName(LABELS.get(i));
        out.writeStartObject();
        write(rates, fields);
        out.writeEndObject();
      }
    }
    out.writeEndObject();
    fields.decimal(OLDEST, signal.oldestMessageSeconds());
    fields.any(READERS, signal.readers());
    fields.flag(DELETED, signal.deleted());
    out.writeEndObject();
  }

  private static void write(Rates rates, Fields fields) throws IOException {
    fields.decimal(PUBLISH, rates.publishRate());
    fields.decimal(ACK, rates.ackRate());
    fields.decimal(IMBALANCE, rates.imbalanceRate());
    fields.decimal(CHURN, rates.consumerChurnRate());
    fields.decimal(DEAD, rates.deadLetterRate());
    fields.flag(INFERRED, rates.deadLetterInferred());
  }
}
