# The app behind nginx and a password, at http://localhost:8080/shrimp/. See docs/hosting.md.
services:
  app:
    build: .
    environment:
      STREAMLIT_SERVER_BASE_URL_PATH: shrimp
    read_only: true
    cap_drop: [ALL]
    mem_limit: 2g
    restart: unless-stopped

  nginx:
    image: nginx:stable-alpine
    depends_on:
      app:
        condition: service_healthy
    ports:
      # A password travels in the clear without TLS, so this stays on the host until you add that.
      - "127.0.0.1:8080:8080"
    volumes:
      - ./deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro
      - ./deploy/htpasswd:/etc/nginx/htpasswd:ro
    restart: unless-stopped
