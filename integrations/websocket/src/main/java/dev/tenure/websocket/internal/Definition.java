package dev.tenure.websocket.internal;

/** An endpoint that has been read and checked. */
record Definition(Settings settings, Callbacks callbacks) {}
