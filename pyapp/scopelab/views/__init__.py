"""Analyses as escaped HTML for the page, which holds no linguistics and builds no markup."""
