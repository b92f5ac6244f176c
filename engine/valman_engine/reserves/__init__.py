"""The reserves: net premium, modeled, simplified, and the minimum reserve from them."""
