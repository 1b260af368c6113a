package org.densevo.simulation;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;

/** A job as bytes, which any of Spark's serializers can carry; Kryo cannot write records. */
final class Parcel implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private transient @Nullable Job job;

  Parcel(Job job) {
    bytes = SerializationUtils.serialize(job);
  }

  /** The job, read once in each executor. The stream is opened here, to see this jar's classes. */
  synchronized Job open() throws IOException, ClassNotFoundException {
    if (job == null) {
      try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
        job = (Job) in.readObject();
      }
    }
    return job;
  }
}
