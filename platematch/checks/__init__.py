"""Tests of the assumptions behind the estimates."""
