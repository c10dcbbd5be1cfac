package dev.tenure.postbox.web;

import java.io.Serializable;

/** Session state: who last sent a message from this browser. */
public final class Sender implements Serializable {
  private static final long serialVersionUID = 1;

  String name = "";
}
