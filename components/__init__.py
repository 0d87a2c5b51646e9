"""The dashboard. Installed as `chagas_dashboard`, so every import inside it is relative."""
