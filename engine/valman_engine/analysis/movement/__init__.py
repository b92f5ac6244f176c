"""The movement of reserves from one valuation to another, by cause."""
