package dev.tenure.containers.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.http.MetaData;
import org.eclipse.jetty.http2.ErrorCode;
import org.eclipse.jetty.http2.api.Session;
import org.eclipse.jetty.http2.api.Stream;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.frames.DataFrame;
import org.eclipse.jetty.http2.frames.HeadersFrame;
import org.eclipse.jetty.http2.frames.ResetFrame;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;

/** One plain-text HTTP/2 connection on loopback. */
public final class Http2Connection implements AutoCloseable {
  private final HTTP2Client client = new HTTP2Client();
  private final Session session;

  Http2Connection(int port) throws Exception {
    client.start();
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    session = await(client.connect(address, new Session.Listener() {}));
  }

  public Call get(String path) throws Exception {
    return open("GET", path, true);
  }

  /** Sends the start of a body that never ends. */
  public Call startPosting(String path, byte[] start) throws Exception {
    Call call = open("POST", path, false);
    await(call.stream.data(new DataFrame(call.stream.getId(), ByteBuffer.wrap(start), false)));
    return call;
  }

  private Call open(String verb, String path, boolean last) throws Exception {
    MetaData.Request request =
        new MetaData.Request(
            verb, HttpURI.from("http://localhost" + path), HttpVersion.HTTP_2, HttpFields.EMPTY);
    Call call = new Call();
    call.stream = await(session.newStream(new HeadersFrame(request, null, last), call));
    return call;
  }

  private static <T> T await(Future<T> future) throws Exception {
    return future.get(Long.getLong("patience", 20), TimeUnit.SECONDS);
  }

  @Override
  public void close() throws Exception {
    client.stop();
  }

  /** One stream. */
  public static final class Call implements Stream.Listener {
    private final CompletableFuture<Answer> answer = new CompletableFuture<>();
    private final Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private Stream stream;
    private int status;

    /** Returns the answer, and fails if the stream does not end cleanly. */
    public Answer read() throws Exception {
      return await(answer);
    }

    public void cancel() throws Exception {
      await(stream.reset(new ResetFrame(stream.getId(), ErrorCode.CANCEL_STREAM_ERROR.code)));
    }

    @Override
    public void onHeaders(Stream own, HeadersFrame frame) {
      if (frame.getMetaData() instanceof MetaData.Response response) {
        status = response.getStatus();
        response.getHttpFields().forEach(it -> headers.put(it.getName(), List.of(it.getValue())));
      }
      next(own, frame.isEndStream());
    }

    @Override
    public void onDataAvailable(Stream own) {
      Stream.Data data = own.readData();
      if (data != null) {
        // Of a flood, only the start is kept.
        if (body.size() < 65_536) {
          body.writeBytes(BufferUtil.toArray(data.frame().getByteBuffer()));
        }
        data.release();
      }
      next(own, data != null && data.frame().isEndStream());
    }

    private void next(Stream own, boolean ended) {
      if (ended) {
        answer.complete(new Answer(status, headers, body.toString(UTF_8)));
      } else {
        own.demand();
      }
    }

    @Override
    public void onReset(Stream own, ResetFrame frame, Callback callback) {
      answer.completeExceptionally(new IOException("The server sent " + frame + "."));
      callback.succeeded();
    }
  }
}
