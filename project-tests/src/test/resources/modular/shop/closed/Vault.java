package shop.closed;

public class Vault {}
