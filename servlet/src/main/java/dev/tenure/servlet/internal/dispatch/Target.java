package dev.tenure.servlet.internal.dispatch;

import dev.tenure.Call;
import dev.tenure.servlet.internal.declare.Endpoint;

/** A route with its plan in one container. */
public record Target(Endpoint endpoint, Call.Invoker invoker) {}
