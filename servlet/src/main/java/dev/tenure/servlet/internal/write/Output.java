package dev.tenure.servlet.internal.write;

import dev.tenure.Scope;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/**
 * Where one result is written.
 *
 * @param whole false if an include has written, or will write, another part of the response
 * @param errorPage whether this is, or is inside, an error page
 * @param dueAtReturn whether a filter expects the whole body by the time the chain returns
 */
public record Output(
    HttpServletRequest request,
    HttpServletResponse response,
    Scope scope,
    boolean whole,
    boolean errorPage,
    boolean dueAtReturn) {}
