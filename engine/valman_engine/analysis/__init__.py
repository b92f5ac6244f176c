"""What is worked out from several valuations: impacts, roll-forwards and forecasts."""
