package dev.tenure.containers.script;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;

/** Reads a body without blocking, and merely completes the request, however the body ends. */
public record UploadReader(AsyncContext async, ServletInputStream in) implements ReadListener {
  public static void read(HttpServletRequest request) throws IOException {
    UploadReader listener = new UploadReader(request.startAsync(), request.getInputStream());
    listener.in.setReadListener(listener);
  }

  @Override
  public void onDataAvailable() throws IOException {
    byte[] block = new byte[256];
    while (in.isReady() && in.read(block) >= 0) {}
  }

  @Override
  public void onAllDataRead() {
    async.complete();
  }

  @Override
  public void onError(Throwable failure) {
    async.complete();
  }
}
