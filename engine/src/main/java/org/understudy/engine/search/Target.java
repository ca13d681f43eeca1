package org.understudy.engine.search;

/** A window in which an output's expected value should lie. A missing end is infinite. */
public record Target(String output, double min, double max) {}
